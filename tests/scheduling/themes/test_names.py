from scheduling.programme import Talk
from scheduling.themes.names import suggest_names

TITLES = {
    "kelp": [
        "Mapping Kelp Forests from the Air",
        "According to Divers: Kelp Forests in Decline",
        "How Urchins Graze a Kelp Forest",
    ],
    "mixed": [
        "Fish Ladders for Small Weirs",
        "A Study of Fish Ladders in Winter",
        "Beaver Dams as Flood Control",
        "Towards a Census of Beaver Dams",
    ],
    "edna": ["A Study of eDNA in Ponds", "Sampling eDNA by Drone", "A Study of False Alarms from eDNA"],
}


def names_of(titles, taken=(), **more):
    talks = [Talk(title, title, **more) for group in titles.values() for title in group]
    return dict(zip(titles, suggest_names(talks, list(titles.values()), taken), strict=True))


def test_a_name_is_the_phrase_or_the_two_that_the_titles_share():
    names = names_of(TITLES)
    assert names["kelp"][0] == "Kelp Forests"
    assert names["mixed"][0] == "Beaver Dams and Fish Ladders"
    assert names["edna"][0] == "eDNA"
    assert all(len(set(each)) == len(each) >= 3 for each in names.values())
    assert not any(word in name for each in names.values() for name in each for word in ("According", "Study"))


def test_keywords_name_talks_whose_titles_share_nothing():
    assert names_of({"a": ["Slow Water", "After the Storm"]}, keywords=("flood control",))["a"][0] == "Flood Control"


def test_no_name_is_given_twice():
    twice = {"one": TITLES["kelp"][:2], "two": [TITLES["kelp"][2], "Kelp Forests at Night"]}
    assert len({each[0] for each in names_of(twice).values()}) == 2
    assert names_of(TITLES, ["kelp forests"])["kelp"][0] != "Kelp Forests"
    assert names_of({"a": ["Kelp"]}, ["Kelp"])["a"] == ["Kelp 2"]


def test_other_languages_keep_their_spelling_and_conjunction():
    titles = [
        "Biber und ihre Bauten",
        "Biber in der Stadt",
        "Fischtreppen für Wehre",
        "Bau und Pflege von Fischtreppen",
    ]
    assert names_of({"de": titles})["de"][0] == "Biber und Fischtreppen"
    assert names_of({"ja": ["機械学習による河川の分類", "海藻のための機械学習"]})["ja"][0] == "機械学習"


def test_talks_without_words_get_no_name():
    assert suggest_names([Talk("T1"), Talk("T2", "2")], [["T1", "T2"]]) == [[]]


def test_opportunities_are_no_theme():
    titles = ["Opportunities for Kelp Farms", "Kelp Farms: Opportunities", "Opportunities in Ports", "Opportunities"]
    assert "Opportunities" not in names_of({"a": titles})["a"][0]
