"""The review server's pages, used in this process as a browser would use them."""

from lxml import html
from werkzeug.test import Client

from exdate.review.application import application_for
from exdate.review.gate import Gate
from tests.normalise.linking.records import split

PORT, SECRET = 8040, "sesame"
ORIGIN = f"http://127.0.0.1:{PORT}"
ID = "borsa_italiana:2024:1"
RECORD = f"/{SECRET}/record/{ID}"
MISPRINTED = split(contracts=[{"kind": "future", "lot_before": "500", "lot_after": "60"}])


class Visitor:
    def __init__(self, workspace):
        self.client = Client(Gate(application_for(workspace, "ada"), PORT, SECRET))

    def open(self, path=f"/{SECRET}/"):
        return self._arrive(self.client.get(path, base_url=ORIGIN))

    def follow(self, words):
        return self.open(self.page.xpath("//a[normalize-space()=$words]/@href", words=words)[0])

    def sending(self, label, typed=()):
        """The address and the fields that a press on the button would send."""
        [button] = self.page.xpath("//form//button[normalize-space()=$label]", label=label)
        form = next(button.iterancestors("form"))
        assert dict(typed).keys() <= set(form.inputs.keys())
        pressed = {button.get("name"): button.get("value")} if button.get("name") else {}
        return form.action.partition("#")[0], dict(form.form_values()) | dict(typed) | pressed

    def press(self, label, typed=()):
        path, fields = self.sending(label, typed)
        response = self.client.post(path, base_url=ORIGIN, data=fields, headers={"Origin": ORIGIN})
        return self.open(response.location) if response.status_code == 303 else self._arrive(response)

    def decide(self, label, typed=()):
        return self.press(label, {"why": "checked", **dict(typed)}).press("Save")

    def text(self, path="//main"):
        return " ".join(" ".join(node.text_content() for node in self.page.xpath(path)).split())

    def value(self, name):
        return self.page.xpath("//input[@name=$name]/@value", name=name)[0]

    @property
    def buttons(self):
        return self.page.xpath("//form[@id='decide']//button/text()")

    @property
    def problem(self):
        return self.text("//*[@role='alert']")

    def _arrive(self, response):
        self.status, self.page = response.status_code, html.fromstring(response.text)
        return self


def contents(workspace):
    return {path: path.read_bytes() for path in workspace.rglob("*") if path.is_file()}
