"""Drives the web page in Chromium, and holds it against the desktop program: browser.py PAGE PROGRAM [TEST...]."""

import base64
import io
import shutil
import subprocess
import sys
import tempfile
import time
import unittest
import zipfile
import zlib
from pathlib import Path

from PIL import Image, ImageChops
from playwright.sync_api import sync_playwright

PAGE, PROGRAM = (Path(argument).resolve() for argument in sys.argv[1:3])
FLAGS = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"]
# Places in the workbench at 1600×900.
NEAR_KNOB = (169, 153)
NEAR_LEFT_END = (80, 153)
CAMERA_VIEW = (1100, 70, 1590, 315)
FILE_MENU = (21, 17)
SAVE_AS_PAGE = (110, 404)  # Over a slide, where the menu is larger.
ANSWER_FIELD = (1290, 374)
RIGHT = (0x4A, 0xDE, 0xA0)
RED_TRIANGLE = "v 0 0 0 1 0 0\nv 1 0 0 1 0 0\nv 0 1 0 1 0 0\nf 1 2 3\n"
LESSON = """format = 2
title = "</script><script>document.title = 'run'</script>"
objects = [{ name = "Mine", model = "red.obj", scale = [6, 6, 6] }]
[[step]]
title = "Asks"
show.views = ["camera"]
caption = "</script> stays text."
question = { kind = "numbers", ask = "Twice near?", numbers = [{ name = "x", value = "2 * near" }] }
"""
COUNT_FRAMES = """
window.frames_drawn = 0;
const ask = requestAnimationFrame;
window.requestAnimationFrame = (draw) => ask((time) => { window.frames_drawn++; draw(time); });
"""


def link_to(text):
    return "#scene=" + base64.urlsafe_b64encode(zlib.compress(text.encode())[2:-4]).decode().rstrip("=")


def red_pixels(picture):
    return sum(count for count, (r, g, b) in picture.getcolors(1 << 24) if r > 64 and g == b == 0)


def differing(a, b):
    return sum(count for count, colour in ImageChops.difference(a, b).getcolors(1 << 24) if any(colour))


class Browser(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        playwright = sync_playwright().start()
        cls.addClassCleanup(playwright.stop)
        cls.browser = playwright.chromium.launch(executable_path=shutil.which("chromium") or shutil.which("google-chrome"), args=FLAGS)

    def setUp(self):
        self.folder = Path(tempfile.mkdtemp())
        self.addCleanup(shutil.rmtree, self.folder)
        self.faults = []
        self.context = self.new_context()

    def tearDown(self):
        self.assertEqual(self.faults, [])

    def new_context(self, **options):
        context = self.browser.new_context(**{"viewport": {"width": 1600, "height": 900}, **options})
        context.add_init_script(COUNT_FRAMES)
        context.on("weberror", lambda error: self.faults.append(error.error))
        context.on("request", lambda request: request.url.startswith(("file:", "blob:", "data:")) or self.faults.append(request.url))
        self.addCleanup(context.close)
        return context

    def open(self, fragment="", file=PAGE):
        self.page = self.context.new_page()
        self.page.goto(file.as_uri() + fragment)
        self.page.wait_for_selector("#message", state="hidden")
        return self.settled()

    def settled(self):
        """Waits until no frame is drawn for half a second, and returns the canvas's own pixels."""
        for _ in range(120):
            before = self.page.evaluate("frames_drawn")
            self.page.wait_for_timeout(500)
            if self.page.evaluate("frames_drawn") == before:
                break
        else:
            self.fail("the page never went to sleep")
        url = self.page.evaluate("document.querySelector('canvas').toDataURL()")
        return Image.open(io.BytesIO(base64.b64decode(url.split(",")[1]))).convert("RGB")

    def click(self, place):
        self.page.mouse.move(*place)
        self.settled()
        self.page.mouse.click(*place)
        return self.settled()

    def drop(self, files):
        paths = []
        for name, contents in files.items():
            paths.append(self.folder / name)
            paths[-1].write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        session = self.context.new_cdp_session(self.page)
        data = {"items": [], "files": [str(path) for path in paths], "dragOperationsMask": 1}
        for kind in ["dragEnter", "dragOver", "drop"]:
            session.send("Input.dispatchDragEvent", {"type": kind, "x": 700, "y": 300, "data": data})
        return self.settled()

    def drag_near_to_the_left(self):
        self.page.mouse.move(*NEAR_KNOB)
        self.settled()
        self.page.mouse.down()
        self.page.mouse.move(*NEAR_LEFT_END, steps=5)
        self.page.mouse.up()
        return self.settled()

    def downloaded(self, act):
        with self.page.expect_download() as download:
            act()
        path = self.folder / download.value.suggested_filename
        download.value.save_as(path)
        return path

    def test_the_cameras_image_equals_the_desktops(self):
        scene = "projection.near = 0.002\nshow = { views = ['camera'], tabs = false, probe = false }\n"
        (self.folder / "a.toml").write_text(scene)
        subprocess.run([PROGRAM, "render", "a.toml", "--view", "window", "-o", "a.png"], cwd=self.folder, check=True, capture_output=True)
        inside = (330, 140, 1580, 780)
        desktop = Image.open(self.folder / "a.png").convert("RGB").crop(inside)
        self.assertGreater(len(desktop.getcolors(1 << 24)), 200)
        self.assertEqual(differing(self.open(link_to(scene)).crop(inside), desktop), 0)

    def test_a_drag_changes_the_picture_and_is_saved_as_a_download(self):
        before = self.open()
        after = self.drag_near_to_the_left()
        self.assertGreater(differing(before.crop(CAMERA_VIEW), after.crop(CAMERA_VIEW)), 300)
        saved = self.downloaded(lambda: self.page.keyboard.press("Control+s"))
        self.assertRegex(saved.read_text(), r"near = 0\.00")

    def test_a_dropped_zip_and_a_chosen_model_take_the_stage(self):
        archive = io.BytesIO()
        with zipfile.ZipFile(archive, "w") as zipped:
            zipped.writestr("folder/red.obj", RED_TRIANGLE)
        self.assertEqual(red_pixels(self.open()), 0)
        self.assertGreater(red_pixels(self.drop({"tëapot.zip": archive.getvalue()})), 2000)
        self.assertIn("tëapot.zip", self.page.title())
        (self.folder / "chosen.obj").write_text(RED_TRIANGLE)
        with self.page.expect_file_chooser() as chooser:
            self.page.keyboard.press("Control+o")
        chooser.value.set_files(self.folder / "chosen.obj")
        self.settled()
        self.assertIn("chosen.obj", self.page.title())

    def test_a_saved_page_has_the_lesson_and_its_model_and_marks_an_answer(self):
        self.open()
        self.drop({"week.toml": LESSON, "red.obj": RED_TRIANGLE})
        self.click(FILE_MENU)
        saved = self.downloaded(lambda: self.click(SAVE_AS_PAGE))
        self.assertEqual(saved.name, "week.html")
        self.context = self.new_context()
        self.assertGreater(red_pixels(self.open(file=saved)), 2000)
        self.assertIn("</script><script>", self.page.title())
        self.click(ANSWER_FIELD)
        greens = []
        for answer in ["5", "4"]:
            self.page.keyboard.press("Control+a")
            self.page.keyboard.type(answer)
            self.page.keyboard.press("Enter")
            picture = self.settled()
            greens.append(sum(count for count, colour in picture.getcolors(1 << 24) if colour == RIGHT))
            self.click(ANSWER_FIELD)
        self.assertEqual([count > 20 for count in greens], [False, True])

    def test_progress_and_unsaved_work_outlive_the_tab(self):
        self.open("#lesson=matrix&step=3")
        self.page.wait_for_function("localStorage['frustum-lab settings']?.includes('step = 2')")
        self.drop({"mine.toml": "gap = 0.5"})
        self.drag_near_to_the_left()
        self.page.wait_for_function("Object.values(localStorage).some((text) => text.includes('projection.near'))")
        self.page.close()
        self.open()
        for key in ["Tab", "Enter"]:
            self.page.keyboard.press(key)
            self.settled()
        self.assertEqual(self.page.title(), "* mine.toml - Frustum Lab")

    def test_a_finger_drags_a_slider_on_a_dense_screen(self):
        self.context = self.new_context(has_touch=True, device_scale_factor=1.5)
        before = self.open()
        self.assertEqual(before.size, (2400, 1350))
        session = self.context.new_cdp_session(self.page)
        for kind, places in [("touchStart", [NEAR_KNOB]), ("touchMove", [(130, 153)]), ("touchMove", [NEAR_LEFT_END]), ("touchEnd", [])]:
            session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [{"x": x, "y": y} for x, y in places]})
            self.page.wait_for_timeout(200)
        self.settled()
        saved = self.downloaded(lambda: self.page.keyboard.press("Control+s"))
        self.assertRegex(saved.read_text(), r"near = 0\.00")

    def test_an_old_browser_is_told_so(self):
        self.context.add_init_script("delete window.DecompressionStream")
        page = self.context.new_page()
        page.goto(PAGE.as_uri())
        self.assertIn("too old", page.inner_text("#message"))

    def speed(self):
        """No test, but the figures of docs/performance.md. Name it to run it: Browser.speed."""
        self.page = self.context.new_page()
        self.page.goto(PAGE.as_uri())
        self.page.wait_for_selector("#message", state="hidden")
        print(f"first picture after {self.page.evaluate('performance.now()'):.0f} ms at most")
        self.page.mouse.move(*NEAR_KNOB)
        self.settled()
        self.page.mouse.down()
        frames, start = self.page.evaluate("frames_drawn"), time.monotonic()
        for move in range(200):
            self.page.mouse.move(NEAR_KNOB[0] - 1 - move % 60, NEAR_KNOB[1])
        print(f"a drag at {(self.page.evaluate('frames_drawn') - frames) / (time.monotonic() - start):.0f} frames a second")


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[3:])
