"""Posts a page's form as a browser would."""

from html.parser import HTMLParser


class _Form(HTMLParser):
    def __init__(self):
        super().__init__()
        self.data, self._open, self._posting = {}, None, False

    def handle_starttag(self, tag, attributes):
        given = dict(attributes)
        if tag == "form":
            self._posting = given.get("method") == "post"
        elif not self._posting:
            return
        elif tag in ("select", "textarea"):
            self._open = (tag, given["name"])
        elif tag == "option" and "selected" in given:
            self.data[self._open[1]] = [given["value"]]
        elif tag == "input" and "name" in given:
            ticks = given["type"] in ("checkbox", "radio")
            if not ticks or "checked" in given:
                self.data.setdefault(given["name"], []).append(given.get("value", "on" if ticks else ""))

    def handle_data(self, text):
        if self._open and self._open[0] == "textarea":
            self.data[self._open[1]] = [text.removeprefix("\n").replace("\n", "\r\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


def filled(web, url):
    form = _Form()
    form.feed(web.get(url).text)
    return form.data


def submit(web, url, **changes):
    return web.post(url, filled(web, url) | changes)
