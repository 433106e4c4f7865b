"""The table reader: how its cost grows, and what a small workbook can cost beside the largest valid one."""

import io
import multiprocessing
import random
import time
import zipfile
from collections.abc import Iterator
from contextlib import suppress
from functools import partial

import psutil

from rotor_core import read_measurements, read_profile

from .measure import growth, row

CAP_SECONDS, CAP_BYTES = 60, 2**30
"""What the process that reads one workbook may use, besides the memory that it starts with."""
_LINK = '<Relationship Id="r{0}" Type="/worksheet" Target="s{0}.xml"/>'


def _workbook(*sheets: str, **others: str) -> bytes:
    """A workbook of sheets that are given as the XML of their rows, and other parts by their names."""
    listed = "".join(f'<sheet name="s{n}" r:id="r{n}"/>' for n in range(len(sheets)))
    parts = {f"s{n}": f"<worksheet><sheetData>{xml}</sheetData></worksheet>" for n, xml in enumerate(sheets)}
    parts |= {"workbook": f"<workbook><sheets>{listed}</sheets></workbook>", **others}
    with zipfile.ZipFile(data := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, xml in parts.items():
            archive.writestr(f"xl/{name}.xml", xml)
        links = "".join(map(_LINK.format, range(len(sheets))))
        archive.writestr("xl/_rels/workbook.xml.rels", f"<Relationships>{links}</Relationships>")
    return data.getvalue()


def _row(*cells: object) -> str:
    text, number = '<c t="inlineStr"><is><t>{}</t></is></c>', "<c><v>{}</v></c>"
    return f"<row>{''.join((text if isinstance(cell, str) else number).format(cell) for cell in cells)}</row>"


def _table(rows: int) -> str:
    """Two series with errors. 100,000 such rows come near the limit of 20 MB, as Excel writes them."""
    numbers = random.Random(1)
    heading = _row("pmf (mV)", "WT speed (rpm)", "SD", "mutant speed (rpm)", "SD")
    return heading + "".join(_row(*(numbers.randrange(10**6) / 100 for _ in range(5))) for _ in range(rows))


def _small_workbooks() -> dict[str, bytes]:
    """Each is as costly as a kind of workbook under 100 kB can be made without being refused by its size."""
    table, heading = _table(3), _row("pmf (mV)", "speed (Hz)")
    far = '<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>'
    wide = _row(*(f"signal {n} of the second channel (rpm)" for n in range(200)))
    words = [" ".join(f"{chr(97 + n % 26)}{n // 26}" for n in range(k, k + 40)) for k in range(5000)]
    return {
        "ten sheets with a cell in the last row and column": _workbook(*[far] * 10),
        "one long shared string across a row": _workbook(
            "<row>" + '<c t="s"><v>0</v></c>' * 16_384 + "</row>",
            sharedStrings=f"<sst><si><t>{'a' * 32_700}</t></si></sst>",
        ),
        "18 MB in a part that is not needed": _workbook(table, core="<a/>" * 4_500_000),
        "690,000 empty rows": _workbook("<row/>" * 690_000),
        "one attribute of 4 MB": _workbook(f'<row a="{"a" * 4_000_000}"/>'),
        "69,000 equal rows": _workbook(heading + _row(1, 2) * 69_000),
        "1,700 equal rows of 100 series": _workbook(
            _row("pmf (mV)", *(f"s{n} speed (Hz)" for n in range(100))) + _row(*[1] * 101) * 1700
        ),
        "a title over each of 2,000 rows": _workbook(
            heading + "".join(_row(f"run {n} of the motor in buffer") + _row(1, 2) for n in range(2000))
        ),
        "a wide heading over each of 200 rows": _workbook(
            "".join(_row(f"run {n}") + wide + _row(*[1] * 200) for n in range(200))
        ),
        "5,000 long titles": _workbook(
            heading + "".join(_row(text) + _row(1, 2) * (n % 3 == 0) for n, text in enumerate(words))
        ),
        "ten sheets of long headings in two rows": _workbook(
            *(
                _row(*words[n : n + 200]) + _row(*words[n + 200 : n + 400]) + _row(*[1] * 200)
                for n in range(0, 4000, 400)
            )
        ),
        "80 sheets of 200 unknown headings": _workbook(
            *(wide.replace("second", f"{n}th") + _row(*[1] * 200) for n in range(80))
        ),
    }


def _capped_reading(data: bytes) -> tuple[float, float]:
    """The processor's seconds and the added resident megabytes of reading a workbook, or refusing it."""
    process = psutil.Process()
    before, start = process.memory_info(), time.process_time()
    process.rlimit(psutil.RLIMIT_CPU, (CAP_SECONDS, CAP_SECONDS))
    process.rlimit(psutil.RLIMIT_AS, (before.vms + CAP_BYTES, before.vms + CAP_BYTES))
    with suppress(ValueError):
        read_measurements(data)
    return time.process_time() - start, (_peak_resident_bytes() - before.rss) / 1e6


def _peak_resident_bytes() -> int:
    with open("/proc/self/status") as status:  # getrusage would count the parent's peak too
        return 1024 * next(int(line.split()[1]) for line in status if line.startswith("VmHWM"))


def _cost(data: bytes) -> tuple[float, float]:
    with multiprocessing.get_context("spawn").Pool(1) as pool:
        return pool.apply_async(_capped_reading, [data]).get(2 * CAP_SECONDS)


def _profile(rows: int) -> bytes:
    return "".join(f"{i / 7:.6f}\t{i % 50:.6f}\n" for i in range(rows)).encode()


def _measurements(rows: int) -> bytes:
    points = (f"{'WT' if i % 2 else 'mutant'},{i / 700:.4f},{i % 50:.3f},0.5" for i in range(rows))
    return "\n".join(["strain,pmf (mV),speed (rpm),SD", *points]).encode()


def reader() -> Iterator[str]:
    profiles = (partial(read_profile, _profile(rows), "kT") for rows in (10_000, 100_000))
    yield from growth("a profile of 10,000 rows", *profiles)
    texts = (partial(read_measurements, _measurements(rows)) for rows in (10_000, 100_000))
    yield from growth("10,000 measurements in two series", *texts)
    largest = _workbook(_table(100_000))
    books = (partial(read_measurements, data) for data in (_workbook(_table(10_000)), largest))
    yield from growth("a workbook of 10,000 rows", *books)
    sheets = (partial(read_measurements, _workbook(*[_table(3)] * count), sheet=0) for count in (300, 3000))
    yield from growth("a workbook of 300 sheets", *sheets)

    most = _cost(largest)
    for what, data in _small_workbooks().items():
        assert len(data) < 100_000, what
        for name, unit, own, limit in zip(("Time", "Memory"), ("s", "MB"), _cost(data), most, strict=True):
            measure = f"{name} of {what} ({len(data) // 1000} kB) over the largest valid workbook's"
            yield row(measure, f"{own:.2g} and {limit:.3g} {unit}", own / limit, most=1)
