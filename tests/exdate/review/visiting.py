"""The review server's pages, used over HTTP as a browser would use them."""

from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

from lxml import html

from tests.normalise.linking.records import split

ID = "borsa_italiana:2024:1"
MISPRINTED = split(contracts=[{"kind": "future", "lot_before": "500", "lot_after": "60"}])


class Visitor:
    def __init__(self, address):
        parts = urlsplit(address)
        self.port, self.origin, self.secret = parts.port, f"http://{parts.netloc}", parts.path.strip("/")

    def send(self, path, fields=None, headers=()):
        """The path and the headers go exactly as given. With fields, it is a POST."""
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            if fields is None:
                connection.request("GET", path, headers=dict(headers))
            else:
                form = {"Content-Type": "application/x-www-form-urlencoded"}
                connection.request("POST", path, urlencode(fields), form | dict(headers))
            response = connection.getresponse()
            self.status, self.headers, self.body = response.status, response.headers, response.read().decode()
        return self

    def open(self, path=""):
        """A path without a leading slash starts at the printed address."""
        return self.send(path if path.startswith("/") else f"/{self.secret}/{path}")

    def open_record(self, id=ID):
        return self.open(f"record/{id}")

    @property
    def page(self):
        return html.fromstring(self.body)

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
        self.send(*self.sending(label, typed), {"Origin": self.origin})
        return self.open(self.headers["Location"]) if self.status == 303 else self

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


def contents(workspace):
    return {path: path.read_bytes() for path in workspace.rglob("*") if path.is_file()}
