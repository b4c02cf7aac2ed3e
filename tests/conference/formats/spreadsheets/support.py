from pathlib import Path

from conference.formats.cells.files import File
from conference.formats.merge import merge
from conference.formats.reading import NO_OPTIONS
from conference.formats.sources import read_files
from conference.formats.spreadsheets.interview import ImportQuestions
from scheduling.common.timeline import meetings
from scheduling.programme import Programme

FILES = Path(__file__).parent / "files"


def saved(*paths):
    """Made-up files in the shapes that organisers have, by name."""
    return {Path(path).name: (FILES / path).read_bytes() for path in paths}


class Uploaded:
    """Files, given as text by name, read and laid over a programme."""

    def __init__(self, files, base=None, answers=None, corrections=None, options=NO_OPTIONS):
        files = {"sheet.csv": files} if isinstance(files, str) else files
        base, self.interview = base or Programme(), ImportQuestions(corrections or {}, answers or {})
        given = [File(name, data if isinstance(data, bytes) else data.encode()) for name, data in files.items()]
        reading = read_files(given, base, options, interview=self.interview)
        self.programme = merge(base, reading)
        self.given = reading.programme
        self.warnings = [str(warning) for warning in reading.warnings]
        self.open = {key: question.value for key, question in self.interview.questions.items() if question.open}
        self.holds = [guess.holds for guess in self.interview.guesses]

    @property
    def wishes(self):
        return {(*self._labels(wish), wish.weight) for wish in self.given.wishes}

    @property
    def rankings(self):
        return {(*self._labels(ranking), ranking.rank) for ranking in self.given.rankings}

    @property
    def presenters(self):
        people = self.programme.person
        return {talk.title: [people[person].label for person in talk.presenters] for talk in self.given.talks}

    @property
    def names(self):
        return [person.label for person in self.given.people]

    @property
    def schedule(self):
        """Each placed talk's title, start, minutes and room, in order of time and room."""
        held = sorted(meetings(self.programme), key=lambda m: (m.start, m.room.label))
        return [(m.talk.label, f"{m.start:%Y-%m-%d %H:%M}", m.talk.minutes[0], m.room.label) for m in held]

    def column(self, field):
        """One field of every talk that was given."""
        return [getattr(talk, field) for talk in self.given.talks]

    def _labels(self, row):
        return self.programme.person[row.person].label, row.talk
