from dataclasses import replace

import numpy as np

from scheduling.programme import Embedding, Programme, Talk
from scheduling.themes.meaning import packed, text_digest
from scheduling.themes.names import suggest_names
from scheduling.themes.terms import term_passages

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
    return dict(zip(titles, suggest_names(Programme(talks=tuple(talks)), list(titles.values()), taken), strict=True))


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
    assert names_of({"de": titles})["de"][0] == "Fischtreppen und Biber"
    assert names_of({"ja": ["機械学習による河川の分類", "海藻のための機械学習"]})["ja"][0] == "機械学習"


def test_talks_without_words_get_no_name():
    assert suggest_names(Programme(talks=(Talk("T1"), Talk("T2", "2"))), [["T1", "T2"]]) == [[]]


def test_opportunities_are_no_theme():
    titles = ["Opportunities for Kelp Farms", "Kelp Farms: Opportunities", "Opportunities in Ports", "Opportunities"]
    assert "Opportunities" not in names_of({"a": titles})["a"][0]


def test_a_keyword_stays_whole_and_no_word_is_inflected():
    titles = {"a": ["Kettles that Talk", "Doors that Listen"]}
    assert names_of(titles, keywords=("Internet of Things",))["a"][0] == "Internet of Things"
    asked = [f"Asking {what} in Natural Language" for what in ("Maps", "Tables", "Charts", "Graphs")]
    assert names_of({"a": [*asked, "Tides in Natural Languages"]})["a"][0] == "Natural Language"


def test_a_plural_and_its_singular_are_one_phrase():
    titles = ["Wall Displays for Ports", "On a Wall Display", "Tides on Wall Displays", "Inside the Wall Display"]
    names = names_of({"a": titles})["a"]
    assert names[0] == "Wall Displays" and "Wall Display" not in names


def test_verbs_and_kinds_of_paper_are_no_theme():
    titles = ["Do You Believe in Tide Tables?", "What We Believe", "Tide Tables: Who Would Believe?"]
    names = names_of({"a": titles}, keywords=("diary study",))["a"]
    assert names[0] == "Tide Tables" and not any("Believe" in name for name in names)


def test_a_talk_that_is_not_public_lends_no_words():
    talks = (*(Talk(title, title) for title in TITLES["kelp"]), Talk("S", "Takeover", keywords=("bid",), public=False))
    (names,) = suggest_names(Programme(talks=talks), [[talk.id for talk in talks]])
    assert not any(word in name for name in names for word in ("Takeover", "Bid"))


def test_meaning_finds_the_term_that_covers_talks_which_share_no_word():
    keywords = {
        "Owls": ("night vision", "bird life"),
        "Wrens": ("hedge rows",),
        "Terns": ("night vision",),
        "Rooks": ("tree tops",),
    }
    birds = [Talk(title, title, keywords=words) for title, words in keywords.items()]
    others = [Talk(title, title) for group in TITLES.values() for title in group]
    programme, group = Programme(talks=(*birds, *others)), [list(keywords)]
    topics = {text_digest(talk): 0 if talk in birds else 1 + n % 6 for n, talk in enumerate(programme.talks)}
    topics |= {key: 0 if text == "bird life" else 7 for key, text in term_passages(programme).items()}
    embeddings = tuple(Embedding(key, packed([np.eye(8, dtype=np.float32)[topic]])) for key, topic in topics.items())
    assert suggest_names(programme, group)[0][0].startswith("Night Vision")
    assert suggest_names(replace(programme, embeddings=embeddings), group)[0][0] == "Bird Life"


def test_the_conferences_own_subject_names_no_session():
    others = [Talk(f"T{n}", f"On the River, Part {n}") for n in range(20)]
    others += [Talk(f"U{n}", f"Weir {n}") for n in range(20)]
    titles = ("Counting Otters", "Where Otters Sleep", "Gauges")
    own = [Talk(title, title, keywords=("river data",)) for title in titles]
    (names,) = suggest_names(Programme(talks=(*own, *others)), [titles])
    assert names[0] == "Otters"


def test_how_work_was_done_is_no_theme():
    titles = ["Interviews on Eel Passes", "Eel Passes: Interviews with Experts", "Interviews", "Experts in Interviews"]
    assert names_of({"a": titles})["a"][0] == "Eel Passes"
