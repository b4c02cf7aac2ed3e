"""What kind of event a conference is, which decides the pages and steps that it is shown first."""

from conference.models import Conference

Purpose = Conference.Purpose


def purpose_of(conference: Conference) -> str:
    """Return the purpose that the organiser chose or, for a conference that was never asked, the one its data shows."""
    if conference.purpose:
        return conference.purpose
    kinds = set(conference.talk_set.order_by().values_list("kind", flat=True).distinct())
    if kinds == {"workshop"}:
        return Purpose.WORKSHOPS
    return Purpose.TABLES if not kinds and conference.round_set.exists() else Purpose.TALKS


def gives_out_seats(conference: Conference, purpose: str) -> bool:
    """Return whether workshop seats are part of the plan. Having workshops, as most conferences do, is not enough."""
    return purpose == Purpose.WORKSHOPS or (
        conference.talk_set.filter(kind="workshop").exists()
        and (
            conference.ranking_set.exists()
            or conference.seat_set.exists()
            or conference.questionnaire_set.filter(kind="rankings").exists()
        )
    )
