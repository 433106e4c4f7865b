"""What the tour and the lessons say, sentence by sentence, against the model and the motor that is played.

A test quotes the sentences that it holds. One that says nothing of what the page shows is listed in `TOLD`.
The last test fails for a sentence that is in neither place, and for a quotation that is out of date.
"""

import re
from dataclasses import replace
from itertools import product

import numpy as np
import pytest

from components.lessons import LESSONS, STEPS, lesson_of
from components.registry import LINKS
from rotor_core import ORGANISMS, published, stall_load, steady_state, tune_for_power, tune_for_speed
from rotor_core.biology.measured import measured_diffusion
from rotor_core.dynamics.chain import jump_chain
from rotor_core.model.chemistry import driving_energy, ph, pka
from rotor_core.quantities import ALL_PARAMETERS
from tests import frames
from tests.watching import watch

HELD = set()
sampled = pytest.mark.slow  # it needs Node.js


def sentences(text):
    return set(re.split(r"(?<=[.?])\s+(?=[A-Z])", " ".join(text.split()))) - {""}


def holds(*texts):
    """Marks a test as holding these sentences."""
    HELD.update(*map(sentences, texts))
    return lambda test: test


def settings_of(place):
    return LINKS.opened(LINKS.read(f"lesson={place}")[0])


def rotor(place, **changes):
    return replace(settings_of(place).rotor, **changes)


def state(place, **changes):
    return steady_state(rotor(place, **changes))


def when_done(place):
    """The settings, all over the ranges in which the step gives its conclusion."""
    start = settings_of(place)
    step = lesson_of(start)
    ranges = {key: step.done.get(key, ALL_PARAMETERS[key].slider) for key in step.movable}
    for values in product(*(np.linspace(*ends, 5) for ends in ranges.values())):
        values = [round(v) if ALL_PARAMETERS[k].whole else v for k, v in zip(ranges, values, strict=True)]
        yield LINKS.with_values(start, dict(zip(ranges, map(float, values), strict=True)))


def states_when_done(place):
    return [steady_state(settings.rotor) for settings in when_done(place)]


@pytest.fixture
def doing(frame):
    """The frames of a step as it opens, and after each of these sets of typed values."""

    def doing(place, *typed):
        shown = [frame(f"lesson={place}&pick=skip")]
        for values in typed:
            shown.append(frame(shown[-1]["query"], edits=list(values.items())))
        assert [each["notice"] for each in shown] == [""] * len(shown)
        return shown

    return doing


def number(frame, element):
    return float(re.search(r"-?[\d.]+", frame["text"][element].replace("−", "-").replace("\u202f", ""))[0])


def jitters(motor):
    """Whether each motor moves both ways, and hardly ever stands where it stood a second before."""
    return all((motor.moves.min(axis=1) < -0.3) & (motor.moves.max(axis=1) > 0.3)) and (
        np.mean(abs(motor.moves) >= 0.1) > 0.8
    )


class TestTheTour:
    @sampled
    @holds("It is so small that heat alone shakes it to and fro.")
    def test_heat(self, doing):
        assert jitters(*watch(*doing("tour")))
        assert state("tour").rotation == 0

    @holds(
        "Each c subunit has a carboxylate, a site that can hold one proton.",
        "Beside the ring stands subunit a, the stator, with a half-channel to each side of the membrane.",
        "A site can fill or empty only while it faces one of them.",
    )
    def test_sites(self, doing):
        (shown,), chain = doing("tour&step=2"), jump_chain(rotor("tour&step=2"))
        assert all(
            shown["text"][f"ring-{part}"] for part in ("filled", "stator", "entry-channel", "exit-channel")
        )
        places = chain.position[
            chain.source[chain.protonated[chain.source] != chain.protonated[chain.target]]
        ]
        channels = np.array([[0], [shown["data"]["scene"]["protons"]["gap"]], [1]])
        assert max(abs(places - channels).min(axis=0)) < 0.02

    @sampled
    @holds(
        "An empty carboxylate is charged, so the oily lipid is a wall to it.",
        "Between the half-channels, an arginine of subunit a is a wall to a filled one.",
        "So a site must pick up a proton to go on, and drop it to come back in.",
    )
    def test_rules(self, doing):
        (shown,) = doing("tour&step=3")
        assert [rule["wall"] for rule in shown["data"]["scene"]["rules"]] == [True, True]
        (motor,) = watch(shown)
        assert max(*abs(motor.steps - motor.taken_up), *abs(motor.steps - motor.released)) < 1

    @sampled
    @holds(
        "Lower Entry side to about pH 6, and watch the ring.",
        "Its sites mostly fill at the entry, ride once round, and empty at the exit.",
    )
    def test_a_gradient(self, doing):
        _, acid = watch(*doing("tour&step=4", {"c1": "6"}))
        assert min(*acid.steps, *acid.taken_up, *acid.released) >= 10

    @sampled
    @holds("Raise Torque to about 20 pN·nm to put a load on the stalk, and watch the ring slow down.")
    def test_a_load(self, doing):
        free, loaded = watch(*doing("tour&step=5", {"load": "20"}))
        assert all((loaded.steps > 0) & (loaded.steps < 2 / 3 * free.steps))

    @sampled
    @holds(
        "Each third of a turn inside it releases one ATP.",
        "Watch the count, then raise Entry side to pH 7, and ATP slows to a trickle.",
    )
    def test_atp(self, doing):
        shown = doing("tour&step=6", {"c1": "7"})
        assert (
            shown[0]["data"]["scene"]["atp"] == shown[1]["data"]["scene"]["atp"] == {"perTurn": 3, "way": 1}
        )
        assert 0 < number(shown[1], "real-rotation") < number(shown[0], "real-rotation") / 8
        before, after = watch(*shown)
        assert min(before.least_atp) >= 15
        assert all(abs(after.most_atp) <= before.least_atp / 2)

    @sampled
    @holds(
        "One ring is erratic, but the average of many is a smooth curve.",
        "Move Torque between 0 and 25 pN·nm, and the dot shows the average speed.",
    )
    def test_a_curve(self, doing):
        for shown in doing("tour&step=7", {"load": "0"}, {"load": "25"}):
            curve, *_, dot = frames.traces(shown["charts"]["plot"])
            assert all(np.diff(curve["y"]) < 0)
            assert curve["x"][0] <= dot["x"][0] <= curve["x"][-1]
            steps = shown["data"]["growth"]["steps"]
            assert dot["y"][0] == pytest.approx(settings_of("tour&step=7").units.revolutions(steps))
            assert min(watch(shown)[0].moves.std(axis=1)) > 0.3


class TestGradient:
    @holds(
        "Heat shakes the ring, and two walls bar its way: an empty site cannot enter the lipid, and a filled "
        "one cannot pass the stator. Both sides are at pH 7, and there is no load.",
        "With equal pH a site fills as readily from either side, so every step forwards is as likely as its "
        "reverse. The walls only choose the direction; a difference in pH has to pay for the trip.",
        "With more protons on the entry side, the same shaking turns the ring at {rotation}.",
    )
    def test_the_average(self):
        start = rotor("gradient")
        assert (ph(start.c1), ph(start.c2), start.load, steady_state(start).rotation) == (7, 7, 0, 0)
        assert start.barrier_p == start.barrier_d == np.inf
        assert min(each.rotation for each in states_when_done("gradient")) > 0

    @sampled
    @holds(
        "It jitters, but gets nowhere",
        "Watch Steps for a while. Then lower Entry side to about pH 6, and watch again.",
        "One ring wanders off by chance, but the average stays at zero.",
        "But heat never rests: Steps changes all the time.",
    )
    def test_one_motor(self, doing):
        shown = doing("gradient", {"c1": "6"})
        equal, acid = watch(*shown)
        assert jitters(equal)
        assert (min(equal.steps) < -3, max(equal.steps) > 3, shown[0]["data"]["growth"]["steps"]) == (1, 1, 0)
        assert min(acid.steps) >= 10
        assert all(acid.steps > abs(equal.steps))


@holds(
    "The entry side is at pH 6 and the exit side at pH 8. This ring's sites hold their protons only weakly.",
    "It rises, then falls",
    "Raise Binding site slowly, and follow the dot. Then go to where Rotation is highest, and compare the "
    "pKa there with the two sides, pH 6 and pH 8.",
    "A weak site waits a long time to be filled, and a tight one will not let go. The best pKa lies midway "
    "between pH 6 and pH 8: the site is then mostly full at the entry and mostly empty at the exit.",
    "At {g0}, near the top of the curve, the ring turns at {rotation}.",
    "But each must also leave again, and at a high pKa the curve falls.",
    "Binding does not change the energy that a proton brings. But it sets how long the ring waits at each "
    "half-channel.",
)
def test_binding(doing):
    start, best = rotor("binding"), tune_for_speed(rotor("binding"))
    assert (ph(start.c1), pka(best.g0), ph(start.c2)) == pytest.approx((6, 7, 8), abs=1e-4)
    assert driving_energy(start) == driving_energy(best)
    weak, tight, top = state("binding"), state("binding", g0=-21), steady_state(best).rotation
    assert max(weak.rotation, tight.rotation) < top / 5
    assert max(weak.protonated, 1 - tight.protonated) < 0.1
    assert min(each.rotation for each in states_when_done("binding")) > 0.9 * top
    curve, *_ = frames.traces(doing("binding")[0]["charts"]["plot"])
    assert curve["x"][np.argmax(curve["y"])] == pytest.approx(7, abs=0.05)


@holds(
    "A load slows the motor until it stalls. This one lets no proton leak.",
    "The pH difference",
    "Raise Load until Rotation is zero.",
    "Each step uses one proton, so the ring stops when a step costs all that a proton can pay. The pH "
    "difference sets that amount. Binding changes how fast the motor runs, but not where it stops.",
    "A proton-motive force of {driving_force} stalls the ring at {stall_load}, where a step takes all that a "
    "proton brings.",
    "But what a site gains by binding at the entry, it pays back at the exit.",
    "Binding does bend the curve, so it seems to count. But the curve always crosses zero at the same load.",
)
def test_stall(doing):
    for each in when_done("stall"):
        assert stall_load(each.rotor) == pytest.approx(np.log(each.rotor.c1 / each.rotor.c2), abs=1e-9)
    slowing = state("stall", load=np.linspace(0, 4.6, 20))
    assert all(np.diff(slowing.rotation) < 0)
    assert slowing.coupling == pytest.approx(1)
    curves = [frames.traces(shown["charts"]["fig-10"])[0] for shown in doing("stall", {"g0": "8"})]
    assert curves[1]["y"][0] < 0.8 * curves[0]["y"][0]
    assert [np.interp(0, -each["y"], each["x"]) for each in curves] == pytest.approx([4.605] * 2, abs=0.01)


class TestLeak:
    @holds(
        "This motor works against a load. A barrier stops a filled site from slipping back past the stator.",
        "More protons flow, yet the ring slows",
        "Without the barrier, a filled site can slide back to the exit half-channel and drop its proton "
        "there, having done no work. The load helps it along this short cut. So more protons pass than "
        "before, and most of them are wasted.",
        "The proton flow has risen to {proton_flow}, and the rotation has fallen to {rotation}.",
        "That holds while each proton makes one step. The barrier was what made it so.",
    )
    def test_the_average(self):
        before = state("leak")
        assert (before.power > 0, before.coupling) == (True, pytest.approx(1, abs=1e-4))
        for after in states_when_done("leak"):
            assert after.proton_flow > before.proton_flow > after.rotation
            assert after.coupling < 0.5
        loaded, free = state("leak", barrier_p=0), state("leak", barrier_p=0, load=0)
        assert loaded.proton_flow - loaded.rotation > free.proton_flow - free.rotation
        assert loaded.rotation > 0

    @sampled
    @holds("Note Proton flow and Rotation. Then lower Barrier to 0, and compare Steps with Protons.")
    def test_one_motor(self, doing):
        tight, leaky = watch(*doing("leak", {"barrier_p": "0"}))
        assert max(abs(tight.taken_up - tight.steps)) < 1
        assert all(leaky.taken_up > np.maximum(2 * leaky.steps, leaky.steps + 5))


class TestPump:
    @holds(
        "This motor stalls under a load of 4.6 kT.",
        "Past the stall, the load gives more energy in a backward step than it takes to lift a proton, so "
        "the whole cycle runs in reverse. Protons go from pH 8, where they are scarce, to pH 6, where they "
        "are plentiful.",
        "The rotation is {rotation} and the proton flow {proton_flow}: both run backwards.",
        "But nothing locks this ring: the stall is only a balance, and more load tips it.",
        "Here the two rules allow no step without a proton, backwards or forwards.",
    )
    def test_the_average(self):
        start = rotor("pump")
        assert (stall_load(start), ph(start.c1), ph(start.c2)) == pytest.approx((4.6, 6, 8), abs=0.01)
        for pump in states_when_done("pump"):
            assert pump.rotation == pytest.approx(pump.proton_flow)
            assert pump.rotation < 0 < pump.efficiency < 1

    @sampled
    @holds(
        "It spins backwards, and pumps protons",
        "Raise Load to 8 kT. Watch which way the ring turns, and which way the protons go.",
    )
    def test_one_motor(self, doing):
        motor, pump = watch(*doing("pump", {"load": "8"}))
        assert min(*motor.steps, *motor.taken_up) > 3
        assert max(*pump.steps, *pump.taken_up, *pump.released) < -5


@holds(
    "Power is load times speed.",
    "About half",
    "Raise Load slowly, and follow the dot. Stop where Power is largest, and read Efficiency.",
    "A light load lets the ring run fast, but wastes most of each proton's energy as heat. A load near the "
    "stall uses nearly all of it, but the ring barely moves. The power peaks in between: speed is paid for "
    "in heat.",
    "Here the power is near its peak, at {power}, and the efficiency is {efficiency}.",
    "But the curve nears the top only as the power goes to zero.",
    "That is true where the ring is fastest. But it then does almost no work, so its power is small too.",
)
def test_power():
    best = tune_for_power(rotor("power"))
    peak, (idle, light, heavy) = steady_state(best), (state("power", load=load) for load in (0.05, 0.5, 4.5))
    assert (best.load, peak.power) == pytest.approx((2.2536, best.load * peak.rotation), abs=1e-3)
    for near in states_when_done("power"):
        assert (near.efficiency, near.power > 0.95 * peak.power) == (pytest.approx(0.5, abs=0.1), True)
    assert idle.rotation > light.rotation > peak.rotation > 10 * heavy.rotation
    assert (idle.efficiency < 0.02, light.efficiency < 0.2, heavy.efficiency > 0.95) == (True, True, True)
    assert max(idle.power, heavy.power) < peak.power / 10


class TestVoltage:
    @holds(
        "Both sides of the membrane are at pH 7.",
        "A proton carries a positive charge, so a positive entry side pushes it across, just as a crowd of "
        "other protons would. Either way the proton gives up energy as it crosses, and that turns the ring.",
        "With no pH difference at all, a membrane potential of {delta_g0} turns the ring at {rotation}.",
        "But they are charged, so a voltage moves them too.",
    )
    def test_a_voltage_alone(self):
        assert ph(rotor("voltage").c1) == ph(rotor("voltage").c2) == 7
        for each in when_done("voltage"):
            assert ph(each.rotor.c1) == pytest.approx(7, abs=0.005)
            assert (
                min(each.units.membrane_potential(each.rotor.delta_g0), steady_state(each.rotor).rotation) > 0
            )

    @sampled
    @holds(
        "It turns forwards, as with more acid",
        "Set Membrane potential to 59 mV, and watch the ring.",
        "But a cell's pumps keep the voltage up, and so does this model.",
    )
    def test_one_motor(self, doing):
        _, first, later = watch(*doing("voltage", {"delta_g0": "59"}, {}))
        assert min(*first.steps, *later.steps) >= 10

    @holds(
        "Note the Proton-motive force and the Stall torque.",
        "The voltage is off again. Lower Entry side to pH 6, and compare Proton-motive force with what the "
        "voltage gave. Then set Membrane potential to 59 mV as well.",
        "One pH unit gives a proton as much energy as 59 mV does, and stalls the ring at the same torque. "
        "The two simply add, and their sum is the proton-motive force. The voltage alone turns the ring a "
        "little faster, because it also helps to empty the sites at the exit.",
        "Together, {c1} and a membrane potential of {delta_g0} give a proton-motive force of "
        "{driving_force}.",
    )
    def test_beside_a_ph_difference(self, doing):
        _, voltage = doing("voltage", {"delta_g0": "59"})
        off, acid, both = doing("voltage&step=2", {"c1": "6"}, {"delta_g0": "59"})
        forces = [number(each, "real-driving_force") for each in (off, voltage, acid, both)]
        assert forces == pytest.approx([0, 59, 59, 118], abs=0.3)
        assert number(voltage, "real-stall_load") == pytest.approx(number(acid, "real-stall_load"), abs=0.11)
        assert 1.1 < number(voltage, "real-rotation") / number(acid, "real-rotation") < 1.3
        # It is as fast as a pH difference of which half is on the exit side.
        shared = state("voltage", c1=10**-6.5, c2=10**-7.5)
        assert state("voltage", delta_g0=-np.log(10)).rotation == pytest.approx(shared.rotation)

    @sampled
    @holds(
        "Now the ring makes ATP. An uncoupler lets protons leak back, which takes both away: set Membrane "
        "potential to 0 and Entry side to pH 7, and watch the ATP.",
        "With no proton-motive force left, ATP is the stronger of the two. It turns the ring backwards, and "
        "the enzyme splits the ATP that it used to make.",
        "The proton-motive force is down to {driving_force}, and the ring turns at {rotation}: backwards.",
    )
    def test_an_uncoupler(self, doing):
        shown = doing("voltage&step=3", {"delta_g0": "0", "c1": "7"})
        making, splitting = watch(*shown)
        assert (min(making.least_atp) >= 1, max(splitting.most_atp) < -50) == (True, True)
        assert number(shown[1], "real-driving_force") == 0
        for each in when_done("voltage&step=3"):
            assert driving_energy(each.rotor) < driving_energy(rotor("voltage&step=3")) / 5
            assert steady_state(each.rotor).rotation < 0


class TestRings:
    @holds(
        "Whatever the ring's size, each turn makes three ATP and takes one proton for each subunit.",
        "A larger ring spreads the cost of three ATP over more protons, like a lower gear, so each has less "
        "to pay. The price is more protons for each ATP. A small ring is the thriftier one wherever the "
        "force is high.",
        "The force is still {driving_force}, yet a ring of {subunits} turns forwards, at {rotation}.",
        "But fewer protons then share the cost, and each has more to pay.",
        "The ring's size sets that number.",
    )
    def test_the_average(self):
        start, cell = settings_of("rings"), ORGANISMS["e_coli"]
        assert start.units.rotational_diffusion == measured_diffusion(cell.rotor, cell.units)
        for each in when_done("rings"):
            units, running = each.units, steady_state(each.rotor)
            assert (driving_energy(each.rotor), running.rotation > 0) == (driving_energy(start.rotor), True)
            assert each.rotor.load * units.subunits == pytest.approx(8 * start.rotor.load)
            per_atp = units.per_second(running.proton_flow) / units.atp_rate(running.rotation)
            assert per_atp == pytest.approx(units.subunits / 3)

    @sampled
    @holds(
        "This ring of 8 has a proton-motive force of 157 mV, and runs backwards.",
        "A larger ring",
        "Try a Ring size below the cow's 8. Then raise it to 14, as in spinach, and watch Rotation.",
    )
    def test_one_motor(self, doing):
        shown = doing("rings", {"subunits": "7"}, {"subunits": "14"})
        assert (shown[0]["data"]["scene"]["subunits"], number(shown[0], "real-driving_force")) == (8, 157)
        assert [ORGANISMS[name].subunits.value for name in ("mitochondria", "chloroplast")] == [8, 14]
        cow, smaller, spinach = watch(*shown)
        assert max(*cow.most_atp, *smaller.most_atp) <= -5
        assert min(spinach.least_atp) >= 2


@holds(
    "The flow peaks at one tuning. The paper's formula says that this peak shifts as the load rises.",
    "The peak is as high, but stays put",
    "Raise Load to 4 kT. Compare the peak of the bold curve, as published, with that of the green, exact "
    "one.",
    "The published peak moves to the left, and the exact one stays where it was. Both are equally high, "
    "which points to a shifted energy and not to a wrong model: the derivation has a sign slip, as the "
    "Theory view shows. With no load the curves agree, so test a formula where its new terms matter.",
    "At the dot, the proton flow is {proton_flow} as published, and {exact_proton_flow} exactly.",
    "The formula is in print, and with no load it is right. Under load the two curves part.",
    "But here the heights agree, and the places do not.",
)
def test_formula(doing):
    idle, loaded = rotor("formula"), rotor("formula", load=4)
    exact, printed = tune_for_speed(loaded), replace(loaded, g0=published.best_tuning(loaded))
    assert published.proton_flow(idle) == pytest.approx(steady_state(idle).proton_flow, abs=1e-9)
    assert (exact.g0, printed.g0 + 2) == pytest.approx([published.best_tuning(idle)] * 2, abs=1e-4)
    assert published.proton_flow(printed) == pytest.approx(steady_state(exact).proton_flow, abs=1e-6)

    _, shown = doing("formula", {"load": "4"})
    curves = [each for each in frames.traces(shown["charts"]["fig-5"]) if len(each["y"]) > 1]
    thin, bold = sorted(curves, key=lambda each: each["line"]["width"])
    assert bold["x"][np.argmax(bold["y"])] + 2 == pytest.approx(thin["x"][np.argmax(thin["y"])], abs=0.2)
    flows = published.proton_flow(loaded), steady_state(loaded).proton_flow
    assert re.findall(r"\d\.\d+", shown["text"]["lesson-seen"]) == [f"{flow:#.4g}" for flow in flows]


TOLD = """
This is the c-ring, the rotor of ATP synthase. It sits in a membrane in nearly every living cell.
In a cell, pumps make the entry side acid.
A stalk on the ring passes its turning on, so the ring can do work.
In a cell the load is F1, held still by a second stalk.
The lessons take it from here.
Nothing pushes it, so that seems right.
It does look like a ratchet.
But a wall is closed in both directions, and a steady creep would be work from heat alone.
Tighter binding does catch protons sooner.
A firm grip sounds strong.
A broken motor might well do less of everything. But a barrier that is gone is one more way through.
Some bacteria use their ATP synthase as such a pump, with ATP in place of the load.
A car's engine would. That would be a slipping clutch.
The best setting should be best at everything.
Now you make the entry side electrically positive, and leave the pH alone.
Protons do flow from where they are crowded to where they are scarce.
A charged capacitor would run down like that.
A real F1 does that more slowly than this model.
A small ring looks easier to turn.
That would be so if each ATP took a fixed number of protons.
An approximation is often a little too hopeful.
"""


def test_every_sentence_is_held_or_says_nothing_of_what_is_seen():
    texts = [lesson.choices[lesson.answer] for lesson in LESSONS.values()]
    for step in (step for steps in STEPS.values() for step in steps):
        texts += [step.question, step.task, step.explanation, step.seen, *step.responses.values()]
    said = {sentence for text in texts for sentence in sentences(text) if not sentence.endswith("?")}
    assert said == HELD | sentences(TOLD)
