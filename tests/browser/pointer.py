"""A finger on a phone or a mouse on a projector, and what it can see and reach."""

SCREENS = {"phone": ((390, 844), ""), "projector": ((1920, 1080), "&mode=projector")}
# Visible means that both its top and its bottom can be pointed at.
COVERED = """
return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility()).filter((e) => {
  const { x, width, top, bottom } = e.getBoundingClientRect();
  const isFree = (y) => e.parentElement.contains(document.elementFromPoint(x + width / 2, y));
  return ![top + 3, bottom - 3].every(isFree);
}).map((e) => e.id || e.outerHTML.slice(0, 60));
"""
VISIBLE = "return [...document.querySelectorAll(arguments[0])].filter((e) => e.checkVisibility()).length"
WITH_WORDS = """
return [...document.querySelectorAll("button, a, summary")]
  .filter((e) => e.checkVisibility() && e.innerText.trim() === arguments[0]).at(-1);
"""


class Pointer:
    def __init__(self, page, screen):
        self.page, self.is_finger = page, screen == "phone"

    def press(self, selector):
        self._press(self.page.get(selector))

    def press_words(self, *labels):
        """Press the buttons or links that say this, one after the other."""
        for label in labels:
            self._press(self.page.until(lambda label=label: self.page.js(WITH_WORDS, label)))

    def _press(self, element):
        point = self.page.centre(element)
        if self.is_finger:
            self.page.tap(*point)
        else:
            for kind in ("Pressed", "Released"):
                self.page.mouse(kind, *point)
            self.page.settle()

    def drag_to(self, name, position):
        """Drag a slider to a number of the unit that it shows."""
        thumb = self.page.slider(name)
        low, high, now = (float(thumb.get_attribute(f"aria-value{end}")) for end in ("min", "max", "now"))
        across = (position - now) / (high - low) * self.page.box(f"#control-{name} .track")["width"]
        if self.is_finger:
            self.page.swipe(*self.page.centre(thumb), across, 0, moves=2)
        else:
            self.page.drag(thumb, across, moves=2)
