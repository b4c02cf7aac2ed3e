"""Workshop seats: results, rosters, waiting lists and late changes."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.generics import GenericAPIView, get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.access import ConferenceView
from conference.api.bodies import valid
from conference.api.seats import serializers as cost_model
from conference.domain.seats import allocation as actions
from conference.domain.seats.queries import current_allocation, seats_summary
from conference.models import Person
from scheduling.seats.allocation import Allocation
from scheduling.seats.misses import missed_choices
from scheduling.seats.problem import Run
from scheduling.seats.waiting import Move, waiting_list, waiting_places


def _key(run: Run) -> dict[str, Any]:
    return {"talk": run.talk.id, "run": run.number}


def _seat(allocation: Allocation, person: str, run: Run) -> dict[str, Any]:
    rank, fixed = allocation.problem.rank(person, run), (person, run) in allocation.fixed
    return {
        "person": person,
        **_key(run),
        "rank": rank if rank < allocation.problem.unranked else None,
        "pinned": fixed,
    }


def _move(move: Move) -> dict[str, Any]:
    return {"person": move.person, **_key(move.run), "instead": move.instead and _key(move.instead)}


class _SeatsView(ConferenceView):
    def allocation(self) -> Allocation:
        return current_allocation(self.conference)

    def person(self, code: str) -> Person:
        return get_object_or_404(self.conference.person_set, code=code)


class Seats(_SeatsView, GenericAPIView):
    serializer_class = cost_model.SeatSerializer

    @extend_schema(operation_id="seats_list", responses=cost_model.SeatSerializer(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The workshop seats in use."""
        allocation = self.allocation()
        seats = sorted(allocation.pairs(), key=lambda seat: (seat[0], seat[1].key))
        page = self.paginate_queryset(seats) or []
        return self.get_paginated_response([_seat(allocation, *seat) for seat in page])

    @extend_schema(operation_id="seats_give", request=cost_model.NewSeatSerializer, responses=cost_model.MoveSerializer)
    def post(self, request: Request, slug: str) -> Response:
        """Gives a person a seat in place of the one that they hold at that time, or fixes one that they hold."""
        given = valid(cost_model.NewSeatSerializer, request)
        move = actions.give_seat(self.person(given["person"]), given["talk"], given["run"], fixed=given["pinned"])
        return Response(_move(move))


class Release(_SeatsView):
    @extend_schema(operation_id="seats_release", request=cost_model.ReleaseSerializer, responses={204: None})
    def post(self, request: Request, slug: str) -> Response:
        """Frees one seat."""
        given = valid(cost_model.ReleaseSerializer, request)
        actions.release_seat(self.person(given["person"]), given["talk"])
        return Response(status=204)


class Summary(_SeatsView):
    @extend_schema(operation_id="seats_summary", responses=cost_model.SeatSummarySerializer)
    def get(self, request: Request, slug: str) -> Response:
        """Figures, the histogram of ranks, shortages, demand against seats, and where an extra seat helps most."""
        return Response(cost_model.SeatSummarySerializer(seats_summary(self.conference)).data)


class Fairness(_SeatsView):
    @extend_schema(
        operation_id="seats_fairness", request=cost_model.FairnessSerializer, responses=cost_model.FairnessSerializer
    )
    def put(self, request: Request, slug: str) -> Response:
        """Counts from the next solve."""
        given = valid(cost_model.FairnessSerializer, request)
        actions.set_fairness(self.conference, given["fairness"])
        return Response(given)


class Roster(_SeatsView):
    @extend_schema(operation_id="seats_roster", responses=cost_model.RosterSerializer)
    def get(self, request: Request, slug: str, run: int, talk: str) -> Response:
        """Who is in one run of a workshop, and its waiting list in order."""
        allocation = self.allocation()
        if (found := allocation.problem.run.get((talk, run))) is None:
            raise Http404
        seats = [_seat(allocation, person.id, found) for person in allocation.people_in(found)]
        return Response({"seats": seats, "waiting": [_move(move) for move in waiting_list(allocation, found)]})


class PersonSeats(_SeatsView):
    @extend_schema(operation_id="seats_person", responses=cost_model.PersonSeatsSerializer)
    def get(self, request: Request, slug: str, person: str) -> Response:
        """One person's seats, why they missed their first choices, and their places on waiting lists."""
        allocation, code = self.allocation(), self.person(person).code
        places = waiting_places(allocation, code)
        return Response(
            {
                "seats": [_seat(allocation, code, run) for run in allocation.runs_of[code]],
                "missed": [
                    {"period": miss.period, "talk": miss.talk.id, "run": miss.run, "message": miss.message}
                    for miss in missed_choices(allocation, code, places)
                ],
                "waiting": [_key(run) | {"position": place} for run, place in places.items()],
            }
        )


class Withdrawal(_SeatsView):
    @extend_schema(operation_id="seats_withdraw", request=cost_model.AttendeeSerializer, responses={204: None})
    def post(self, request: Request, slug: str) -> Response:
        """The person no longer attends. Their seats are freed, and no one else moves."""
        actions.withdraw(self.person(valid(cost_model.AttendeeSerializer, request)["person"]))
        return Response(status=204)


class Registration(_SeatsView):
    @extend_schema(
        operation_id="seats_register",
        request=cost_model.AttendeeSerializer,
        responses=cost_model.MoveSerializer(many=True),
    )
    def post(self, request: Request, slug: str) -> Response:
        """The person attends, and gets the best of the free seats. No one else moves."""
        moves = actions.register(self.person(valid(cost_model.AttendeeSerializer, request)["person"]))
        return Response([_move(move) for move in moves])


class Promotion(_SeatsView):
    @extend_schema(
        operation_id="seats_promote",
        request=cost_model.PromotionSerializer,
        responses=cost_model.MoveSerializer(many=True),
    )
    def post(self, request: Request, slug: str) -> Response:
        """Gives one free seat of a run to the next in line or, without `talk`, every free seat that has a taker."""
        given = valid(cost_model.PromotionSerializer, request)
        if "talk" in given:
            return Response([_move(actions.promote(self.conference, given["talk"], given["run"]))])
        return Response([_move(move) for move in actions.promote_all(self.conference)])
