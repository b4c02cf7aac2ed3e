from dataclasses import replace

import numpy as np
import pytest

from scheduling.common.wishes import WishColumns
from scheduling.demand.audience import demand_by_talk
from scheduling.programme import HARD, Embedding, Person, Programme, Talk, Wish
from scheduling.themes.applies import has_themes
from scheduling.themes.meaning import packed, text_digest
from scheduling.themes.talk_similarity import talk_similarity
from scheduling.themes.unanswered import also_liked, estimate, turnout
from scheduling.themes.words import is_english
from tests.scheduling.themes.papers import TOPICS, papers, topic_of


def nearest(programme, talk):
    similarity = talk_similarity(programme)
    return similarity.talks[similarity.matrix[similarity.position[talk]].argmax()]


def titled(*titles):
    return Programme(talks=tuple(Talk(f"T{n}", title) for n, title in enumerate(titles)))


def wordless(programme):
    talks = (replace(talk, title=f"Untitled x{n}", keywords=()) for n, talk in enumerate(programme.talks))
    return replace(programme, talks=tuple(talks))


def with_fans(programme):
    return replace(programme, wishes=tuple(Wish(f"fan of {topic_of(talk)}", talk) for talk in programme.talk))


def embedded(programme):
    vectors = (packed([np.eye(12, dtype=np.float32)[TOPICS.index(topic_of(talk.id))]]) for talk in programme.talks)
    return replace(programme, embeddings=tuple(map(Embedding, map(text_digest, programme.talks), vectors)))


@pytest.mark.parametrize(
    "programme",
    [papers(), embedded(wordless(papers())), wordless(with_fans(papers()))],
    ids=["words", "meaning", "audience"],
)
def test_each_kind_of_likeness_finds_the_topics_alone(programme):
    assert [topic_of(nearest(programme, talk)) for talk in programme.talk] == list(map(topic_of, programme.talk))


def test_nothing_is_known_of_a_talk_that_was_rewritten_since_its_embedding():
    programme = embedded(wordless(papers()))
    first, *others = programme.talks
    similarity = talk_similarity(replace(programme, talks=(replace(first, title="Quite new"), *others)))
    assert not similarity.between([first.id], similarity.talks).any()
    assert similarity.between(["bees1"], ["bees2"]) > 1


@pytest.mark.parametrize(
    "titles",
    [
        ("Die Bewässerung der Felder", "Die Stimmen der Eulen", "Bewässerungen für Gärten", "Der Flug einer Eule"),
        ("河川の水質調査", "都市の交通計画", "湖の水質と生物", "地方の交通問題"),
        ("Орошение полей", "Голоса птиц", "Об орошении садов", "Голоса леса"),
    ],
)
def test_words_serve_in_other_languages(titles):
    assert nearest(titled(*titles), "T0") == "T2"
    assert not is_english(" ".join(titles))


@pytest.mark.parametrize("text", ["Edge bundling", "The die is cast: a study of dice", "Schrödinger’s cat in 東京"])
def test_english_is_recognised(text):
    assert is_english(text)


def test_the_order_of_rows_and_the_form_of_wishes_change_nothing():
    programme = embedded(papers(answered=15, silent=30))
    other = replace(programme, talks=programme.talks[::-1], wishes=WishColumns.of(programme.wishes[::-1]))
    assert talk_similarity(other) is not talk_similarity(programme)
    assert np.array_equal(talk_similarity(other).matrix, talk_similarity(programme).matrix)
    assert np.array_equal(estimate(other).clashes, estimate(programme).clashes)


@pytest.mark.parametrize("titles", [(), ("Bees",), ("Bees", "Bees"), ("Bees",) * 9, ("", "", "")])
def test_degenerate_conferences_have_finite_similarities(titles):
    assert np.isfinite(talk_similarity(titled(*titles)).matrix).all()


def test_themes_need_text_and_sessions_that_hold_several():
    programme = papers()
    assert has_themes(programme)
    assert not has_themes(replace(programme, talks=tuple(Talk(f"T{n}", f"Talk T{n}", (20,)) for n in range(9))))
    assert not has_themes(replace(programme, talks=tuple(replace(t, minutes=(50,)) for t in programme.talks)))


def test_co_authors_and_absent_people_are_not_among_those_who_did_not_answer():
    programme = papers(answered=12, silent=3)
    talk = replace(programme.talks[0], presenters=("lee",), authors=("lee", "kim", "p0"))
    people = (*programme.people, Person("lee"), Person("kim"), Person("gone", attends=False))
    assert turnout(replace(programme, talks=(talk, *programme.talks[1:]), people=people)) == (12, 4)


def test_the_estimate_is_weighed_by_the_share_who_answered():
    totals = [int(estimate(papers(answered=20, silent=silent)).clashes.sum()) for silent in (20, 40, 80, 800)]
    assert totals[1:] == pytest.approx([2 * totals[0], 4 * totals[0], 4 * totals[0]], rel=0.02)
    assert estimate(papers(answered=20)) is estimate(papers(answered=9, silent=90)) is None


def test_a_talk_that_no_one_chose_is_expected_to_draw_like_its_topic():
    programme = papers(answered=20, silent=60)
    programme = replace(programme, wishes=tuple(wish for wish in programme.wishes if wish.talk[-1] != "0"))
    wishers = {talk: sum(wish.talk == talk for wish in programme.wishes) for talk in programme.talk}
    demand = demand_by_talk(programme, wishers)
    assert demand["bees1"] > demand["bees0"] > demand["maps0"] > 0
    assert sum(demand.values()) == pytest.approx(4 * len(programme.wishes), rel=0.1)
    for rules in ((("overflow", 5),), (("overflow", HARD), ("unanswered", 5))):
        assert demand_by_talk(replace(programme, rules=rules), wishers) == wishers


def test_suggestions_follow_each_of_a_persons_interests():
    similarity = talk_similarity(papers(12))
    liked = also_liked(similarity, {"bees0", "bees1", "owls0", "gone"}, set(similarity.talks) - {"owls3"}, 9)
    assert sorted(liked) == ["bees2", "bees3", "owls1", "owls2"]
    assert also_liked(similarity, set(), similarity.talks, 9) == []


def test_of_equally_similar_talks_the_more_wanted_is_suggested_first():
    programme = papers(12, people=tuple(Person(f"p{n}") for n in range(9)))
    programme = replace(programme, talks=tuple(replace(talk, keywords=()) for talk in programme.talks))
    for favourite in ("bees1", "bees2", "bees3"):
        wishes = tuple(Wish(person.id, favourite) for person in programme.people)
        assert also_liked(talk_similarity(replace(programme, wishes=wishes)), {"bees0"}, programme.talk, 1) == [
            favourite
        ]
