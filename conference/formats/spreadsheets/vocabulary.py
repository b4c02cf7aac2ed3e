"""The headers that people and other tools use for each role, the surest first."""

import re
import unicodedata
from collections.abc import Sequence

from conference.formats.folder.tables import TABLES
from conference.formats.spreadsheets.roles import ROLES
from conference.formats.values import heading

_NAME_PARTS = {
    "first_name": "attendee_first_name attendee_name_given_name first_name firstname given_name forename vorname "
    "voornaam prenom fornavn",
    "middle_name": "middle_name tussenvoegsel prefix",
    "last_name": "attendee_last_name attendee_name_family_name last_name lastname surname family_name nachname "
    "achternaam nom_de_famille apellido apellidos etternavn",
}
_ADDRESS = (
    "email email_address mail emailadres emailadresse email_adresse adresse_email adresse_de_messagerie courriel "
    "correo_electronico direccion_de_correo_electronico correo epost username"
)
COMPLETION_TIMES = (
    "completion_time", "fertigstellungszeit", "tijd_van_voltooien", "heure_de_fin", "hora_de_finalizacion",
    "hora_de_conclusao", "ora_di_completamento",
)  # fmt: skip
"""The third column of Microsoft Forms, in the language of the form's owner."""
_PERSON = {
    "id": "person_id attendee_id participant_id delegate_id speaker_id student_number studentnummer student_id "
    "student_no matrikelnummer member_number member_id registration_id id",
    "name": "attendee_name full_name name participant_name student_name delegate_name speaker_name person attendee "
    "participant delegate student pupil member respondent who naam nom nombre_completo nombre nome_completo nome "
    "navn teilnehmer deelnemer",
    **_NAME_PARTS,
    "email": f"attendee_email {_ADDRESS}",
    "category": "category ticket_type product class year_group role department kategorie klasse klas",
    "attribute": "company organisation organization affiliation institution",
    "state": "attendee_status registration_state order_status status state",
    "add_on": "add_on_to_position_id",
}
_ANSWER = {
    "timestamp": f"timestamp {' '.join(COMPLETION_TIMES)} submitted_at submitted submission_time tijdstempel "
    "zeitstempel horodateur marca_temporal carimbo_de_data_hora informazioni_cronologiche tidsmerke start_time",
    "talk": "talk talk_id talk_title workshop session title course activity wish choice vortrag",
    **_PERSON,
}
_HEADERS = {
    "people": _PERSON,
    "presenters": {**_PERSON, "name": f"{_PERSON['name']} speaker presenter"},
    "talks": {
        "id": "talk_id session_id proposal_id submission_id paper_id contribution_id id code # no nr number",
        "title": "proposal_title title talk_title session_title paper_title workshop_title presentation_title titel "
        "titre titulo titolo titel_der_einreichung titre_de_la_proposition talk workshop presentation paper "
        "session_name workshop_name course activity vortrag session",
        "minutes": "minutes duration scheduled_duration length duration_in_minutes duration_minutes mins min dauer "
        "duur duree duracion durata lange",
        "kind": "kind session_type submission_type session_format type format einreichungstyp einreichungsart",
        "track": "track_name track topic theme stream strand category thema session",
        "presenters": "speaker_names presenters speakers presenter speaker presenter_name speaker_name presented_by "
        "teacher lecturer instructor facilitator leader host vortragende referent spreker intervenant intervenants",
        "authors": "authors primary_authors author autoren auteurs",
        "presenter_ids": "speaker_ids speaker_id presenter_ids presenter_id",
        "presenter_emails": "presenters_email presenters_emails presenter_email speaker_email speaker_emails "
        + _ADDRESS,
        **_NAME_PARTS,
        "room": "room location raum zaal salle sala",
        "day": "date day start_date datum",
        "start": "start scheduled_at starts_at start_time starts begin beginn debut time",
        "end": "end ends_at end_time ends ende fin",
        "state": "proposal_state decision state status einreichungsstatus",
        "deleted": "deleted",
        "abstract": "abstract description summary zusammenfassung beschreibung resume",
        "keywords": "keywords tags key_words",
        "runs": "runs slot_count repeats",
        "seats": "seats capacity places max_participants maximum platze",
    },
    "rooms": {
        "id": "room_id id code room_number",
        "name": "room_name room name hall venue location raum zaal lokaal salle sala",
        "capacity": "capacity seats places size seating max_capacity number_of_seats kapazitat platze capaciteit "
        "capacite capacidad",
        "features": "features equipment facilities ausstattung",
    },
    "wishes": {**_ANSWER, "weight": "weight score points interest priority"},
    "rankings": {**_ANSWER, "rank": "rank ranking position preference rang"},
}
_TABLE = {"presenters": "people"}
_PLACES = {
    holds: {
        role: (role, 0)
        for role in ROLES[holds]
        if role in TABLES[_TABLE.get(holds, holds)].column and role not in headers
    }
    | {word: (role, place) for role, words in headers.items() for place, word in enumerate(words.split())}
    for holds, headers in _HEADERS.items()
}
_FILLER = re.compile(r"^(?:what_is_|what_s_|please_(?:enter|give)_)?(?:your_)?")
_HONORIFICS = {"", "mr", "ms", "mrs", "miss", "mx", "dr", "prof", "professor", "herr", "frau", "m", "mme"}
_ORDINALS = "first second third fourth fifth sixth seventh eighth ninth tenth"
_FOREIGN_ORDINALS = (
    "erste zweite dritte vierte funfte",
    "eerste tweede derde vierde vijfde",
    "premier deuxieme troisieme",
)
_ORDINAL = {word: n for words in (_ORDINALS, *_FOREIGN_ORDINALS) for n, word in enumerate(words.split(), 1)}
_CHOICE = "(?:choice|preference|pref|priority|pick|rank|wish|voorkeur|keuze|wahl|wunsch|choix|voeu|opcion|scelta|valg)"
_NUMBER = rf"(\d{{1,2}}|{'|'.join(_ORDINAL)})"
_NTH = (
    re.compile(rf"(?:^|_){_NUMBER}_?(?:st|nd|rd|th|e|er|de|ste)?_(?:workshop_|talk_)?{_CHOICE}(?:_|$)"),
    re.compile(rf"(?:^|_){_CHOICE}_?(?:no_|nr_)?{_NUMBER}(?!_?\d)(?:_|$)"),
    re.compile(rf"^(\d{{1,2}}(?=st|nd|rd|th)|{'|'.join(_ORDINAL)})(?:st|nd|rd|th)?$"),
)


def plain(text: str) -> str:
    """`heading` without accents."""
    return "".join(c for c in unicodedata.normalize("NFKD", heading(text)) if not unicodedata.combining(c))


def word(header: str) -> str:
    """`What is your e-mail (work)?` is `email`, but `Start (date)` is `start_date`."""
    header = re.sub(r"(?i)^(start|end) \((date|time)\)", r"\1 \2", header)
    bare = plain(re.sub(r"(?i)\((?!e-?mail)[^()]*\)", "", header[:300])) or header.strip()
    return _FILLER.sub("", bare).replace("e_mail", "email").replace("e_post", "epost")


def is_known(header: str) -> bool:
    found = word(header)
    return any(found in places for places in _PLACES.values())


def is_total(text: str) -> bool:
    return plain(text[:30]) in ("total", "totals", "grand_total", "sum", "summe", "gesamt", "totaal")


def is_honorific(text: str) -> bool:
    return all(part in _HONORIFICS for part in plain(text[:30]).split("_"))


def roles_by_header(holds: str, header: Sequence[str]) -> list[str]:
    """Gives each role to the column with the surest header for it, and to the first of equals."""
    best: dict[str, tuple[int, int]] = {}
    for position, text in enumerate(header):
        if found := _PLACES[holds].get(word(text)):
            role, place = found
            best[role] = min(best.get(role, (place, position)), (place, position))
    roles = {position: role for role, (_, position) in best.items()}
    return [roles.get(position, "") for position in range(len(header))]


def nth_choice(text: str) -> int | None:
    """2 for `2nd choice`, `Voorkeur 2` and `Second`."""
    bare = plain(text[:300])
    match = next(filter(None, (pattern.search(bare) for pattern in _NTH)), None)
    return (_ORDINAL.get(match[1]) or int(match[1]) or None) if match else None


def grid_row(header: str) -> str:
    """The `Row` of Google's `Question [Row]` and of pretix's `Question – Row`, or nothing."""
    if header.endswith("]") and "[" in header:
        depth = 0
        for position in reversed(range(len(header))):
            depth += {"]": 1, "[": -1}.get(header[position], 0)
            if not depth:
                return header[position + 1 : -1].strip()
    return header.partition(" – ")[2].strip()
