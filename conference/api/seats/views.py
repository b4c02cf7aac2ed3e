"""Workshop seats: results, rosters, waiting lists and late changes."""

from collections.abc import Iterable

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import action
from rest_framework.generics import get_object_or_404
from rest_framework.request import Request
from rest_framework.response import Response

from conference.api.bodies import validated_body
from conference.api.results import respond, serializer_of
from conference.api.seats.serializers import (
    AttendeeSerializer,
    FairnessSerializer,
    MissedChoice,
    Move,
    NewSeatSerializer,
    PersonSeats,
    PromotionSerializer,
    ReleaseSerializer,
    Roster,
    Seat,
    SeatSummarySerializer,
    WaitingPlace,
    WorkshopRun,
)
from conference.api.viewsets import ConferenceViewSet
from conference.domain.seats import allocation as actions
from conference.domain.seats.queries import current_allocation, seats_summary
from conference.models import Person
from scheduling.seats import moves as changes
from scheduling.seats import waiting
from scheduling.seats.allocation import Allocation
from scheduling.seats.misses import missed_choices
from scheduling.seats.problem import Run


def _seat(allocation: Allocation, person: str, run: Run) -> Seat:
    rank, pinned = allocation.problem.rank(person, run), (person, run) in allocation.fixed
    return Seat(person, *run.key, pinned=pinned, rank=rank if rank < allocation.problem.unranked else None)


def _move(move: changes.Move) -> Move:
    leaves = [WorkshopRun(*run.key) for run in move.leaves]
    return Move(*move.run.key, person=move.person, instead=leaves[0] if leaves else None, leaves=leaves)


def _moves(moves: Iterable[changes.Move]) -> Response:
    return Response(serializer_of(Move)([_move(move) for move in moves], many=True).data)


class SeatViewSet(ConferenceViewSet):
    """The workshop seats in use, their waiting lists, and late changes to them."""

    serializer_class = NewSeatSerializer

    @extend_schema(operation_id="seats_list", responses=serializer_of(Seat)(many=True))
    def list(self, request: Request, slug: str) -> Response:
        """The workshop seats in use."""
        allocation = current_allocation(self.conference)
        seats = sorted(allocation.pairs(), key=lambda seat: (seat[0], seat[1].key))
        page = [_seat(allocation, *seat) for seat in self.page_of(seats)]
        return self.get_paginated_response(serializer_of(Seat)(page, many=True).data)

    @extend_schema(operation_id="seats_give", responses={200: serializer_of(Move)})
    def create(self, request: Request, slug: str) -> Response:
        """Gives a person a seat in place of the one that they hold at that time, or fixes one that they hold.

        Anyone who must be with them moves too.
        """
        body = validated_body(NewSeatSerializer, request)
        moves = actions.give_seat(self._person(body["person"]), body["talk"], body["run"], fixed=body["pinned"])
        return respond(_move(moves[0]))

    @extend_schema(operation_id="seats_release", responses={204: None})
    @action(detail=False, methods=["post"], serializer_class=ReleaseSerializer)
    def release(self, request: Request, slug: str) -> Response:
        """Frees one seat."""
        body = validated_body(ReleaseSerializer, request)
        actions.release_seat(self._person(body["person"]), body["talk"])
        return Response(status=204)

    @extend_schema(operation_id="seats_summary", responses=SeatSummarySerializer)
    @action(detail=False)
    def summary(self, request: Request, slug: str) -> Response:
        """Figures, the histogram of ranks, shortages, demand against seats, and where an extra seat helps most."""
        return Response(SeatSummarySerializer(seats_summary(self.conference)).data)

    @extend_schema(operation_id="seats_fairness", request=FairnessSerializer, responses=FairnessSerializer)
    @action(detail=False, methods=["put"])
    def fairness(self, request: Request, slug: str) -> Response:
        """Counts from the next solve."""
        body = validated_body(FairnessSerializer, request)
        actions.set_fairness(self.conference, body["fairness"])
        return Response(body)

    @extend_schema(operation_id="seats_roster", responses=serializer_of(Roster))
    @action(detail=False, url_path="workshops/<path:talk>/<int:run>")
    def run(self, request: Request, slug: str, run: int, talk: str) -> Response:
        """Who is in one run of a workshop, and its waiting list in order."""
        allocation = current_allocation(self.conference)
        if (workshop_run := allocation.problem.run.get((talk, run))) is None:
            raise Http404
        seats = [_seat(allocation, person.id, workshop_run) for person in allocation.people_in(workshop_run)]
        return respond(Roster(seats, [_move(move) for move in waiting.waiting_list(allocation, workshop_run)]))

    @extend_schema(operation_id="seats_person", responses=serializer_of(PersonSeats))
    @action(detail=False, url_path="people/<path:person>")
    def person(self, request: Request, slug: str, person: str) -> Response:
        """One person's seats, why they missed their first choices, and their places on waiting lists."""
        allocation, code = current_allocation(self.conference), self._person(person).code
        places = waiting.waiting_places(allocation, code)
        misses = missed_choices(allocation, code, places)
        return respond(
            PersonSeats(
                seats=[_seat(allocation, code, run) for run in allocation.runs_of[code]],
                missed=[MissedChoice(miss.talk.id, miss.run, miss.period, miss.message) for miss in misses],
                waiting=[WaitingPlace(*run.key, position) for run, position in places.items()],
            )
        )

    @extend_schema(operation_id="seats_withdraw", responses={204: None})
    @action(detail=False, methods=["post"], serializer_class=AttendeeSerializer)
    def withdraw(self, request: Request, slug: str) -> Response:
        """The person no longer attends. Their seats are freed, and no one else moves."""
        actions.withdraw(self._person(validated_body(AttendeeSerializer, request)["person"]))
        return Response(status=204)

    @extend_schema(
        operation_id="seats_register",
        responses=serializer_of(Move)(many=True),
    )
    @action(detail=False, methods=["post"], serializer_class=AttendeeSerializer, pagination_class=None)
    def register(self, request: Request, slug: str) -> Response:
        """The person attends, and gets the best of the free seats. No one else moves."""
        moves = actions.register(self._person(validated_body(AttendeeSerializer, request)["person"]))
        return _moves(moves)

    @extend_schema(
        operation_id="seats_promote",
        responses=serializer_of(Move)(many=True),
    )
    @action(detail=False, methods=["post"], serializer_class=PromotionSerializer, pagination_class=None)
    def promote(self, request: Request, slug: str) -> Response:
        """Lets the next in line into a run or, without `talk`, everyone who can be let in.

        Each promotion is followed by the moves, at no loss to anyone, that made room for it.
        """
        body = validated_body(PromotionSerializer, request)
        if "talk" in body:
            return _moves(actions.promote(self.conference, body["talk"], body["run"]))
        return _moves(actions.promote_all(self.conference))

    def _person(self, code: str) -> Person:
        return get_object_or_404(self.conference.person_set, code=code)
