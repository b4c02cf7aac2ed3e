import csv

from django.core.management import call_command

FILES = {
    "periods.csv": "period,start,end,slot_minutes\nAM,2027-05-03T09:00,2027-05-03T11:00,30\n",
    "rooms.csv": "room\nEast\nWest\n",
    "talks.csv": "talk,minutes,presenters\n" + "".join(f"T{n},30,P{n}\n" for n in range(1, 9)),
    "people.csv": "person,can_chair\nMona,yes\nNuru,yes\n",
}


def rows(path):
    return list(csv.DictReader(path.read_text("utf-8-sig").splitlines()))


def test_a_folder_with_a_pool_gets_one_chair_for_each_session(tmp_path):
    for name, text in FILES.items():
        (tmp_path / name).write_text(text)
    call_command("solve", tmp_path, out=tmp_path / "out", method="cpsat")
    labels = rows(tmp_path / "out/session_labels.csv")
    assert sorted(row["room"] for row in labels) == ["East", "West"]
    assert sorted(row["chairs"] for row in labels) == ["Mona", "Nuru"]
    assert not any(row["presenters"] for row in rows(tmp_path / "out/timetable.csv"))
