"""The single words that headers are made of, by the concepts that they stand for.

Words are in lower case, without accents, and mostly singular: `headers` deals with plurals, compounds and slips. The
languages are English, German, Dutch, French, Spanish, Portuguese, Italian, the Scandinavian ones and Polish.
"""

_WORDS = {
    # What a row is about
    "talk": "talk paper proposal submission contribution presentation lecture article event item poster speech "
    "vortrag vortrage beitrag einreichung veranstaltung programmpunkt lezing presentatie proposition expose "
    "intervention communication charla ponencia presentacion evento palestra apresentacao trabalho artigo intervento "
    "presentazione foredrag wyklad prelekcja referat",
    "workshop": "workshop ws course activity activities club elective project tutorial seminar kurs projekt angebot "
    "ag cursus activiteit atelier cours activite taller curso actividad oficina atividade laboratorio corso attivita "
    "verksted warsztat",
    "session": "session sitzung sessie seance sesion sessao sessione sesjon sesja",
    "presenter": "presenter speaker presented presenting panelist teacher lecturer instructor facilitator leader host "
    "trainer tutor vortragende referent referentin sprecher dozent lehrer lehrkraft leitung leiter spreker docent "
    "intervenant orateur conferencier animateur ponente orador expositor conferencista profesor palestrante "
    "apresentador ministrante relatore relatori docente foredragsholder talare prelegent",
    "author": "author autor auteur autore autori forfatter forfattare autorzy",
    "person": "person people attendee participant delegate student pupil member respondent guest who child kid "
    "teilnehmer teilnehmende tn schuler schulerin mitglied deelnemer leerling eleve etudiant personne participante "
    "alumno estudiante asistente persona aluno partecipante partecipanti studente deltaker deltagare elev uczestnik",
    "room": "room hall venue location stage place where auditorium classroom raum saal ort zaal lokaal locatie ruimte "
    "salle lieu sala salon aula lugar local luogo rom sal lokale miejsce",
    "track": "track topic theme stream strand subject area field thema themen fachrichtung bereich onderwerp "
    "thematique sujet tema tematica eje trilha eixo argomento spor sciezka temat",
    "chair": "chair moderator moderation vorsitz voorzitter moderateur moderador moderatore",
    "contact": "contact corresponding submitter owner kontakt contacto contato contatto",
    "friend": "friend buddy partner freund freundin vriend vriendin ami amie copain amigo amiga amico venn przyjaciel",
    "affiliation": "affiliation company organisation organization institution institute employer university org "
    "firma unternehmen bedrijf organisatie entreprise societe etablissement empresa institucion afiliacion "
    "instituicao azienda affiliazione",
    "other": "parent guardian emergency billing invoice payment file team diet dietary food meal shirt phone zoom "
    "password slack discord job country city postal street eltern review reviewer color colour background note "
    "comment remark available availability hotel birth",
    # What a cell says about it
    "id": "id uid uuid key code no nr num number ref identifier nummer numero codigo codice numer matrikelnummer",
    "name": "name naam nom nombre nome navn namn nazwa",
    "first": "first given",
    "middle": "middle",
    "last": "last family famille",
    "first name": "forename fname vorname voornaam roepnaam prenom fornavn fornamn imie",
    "middle name": "tussenvoegsel prefix",
    "last name": "surname lname nachname familienname achternaam apellido sobrenome apelido cognome etternavn "
    "efternavn efternamn nazwisko",
    "title": "title titel titre titulo titolo tittel tytul",
    "email": "email mail courriel messagerie correo correio epost",
    "user": "username user login",
    "abstract": "abstract summary synopsis pitch zusammenfassung kurzfassung samenvatting resume resumen resumo "
    "riassunto sammendrag streszczenie",
    "description": "description desc details beschreibung beschrijving omschrijving descripcion descricao descrizione "
    "beskrivelse beskrivning opis",
    "keyword": "keyword schlagwort schlagworter stichwort stichworter trefwoord cle clave chave chiave nokkelord",
    "tag": "tag label etiqueta",
    "type": "type format typ art soort tipo formato modalidad modalidade tipologia rodzaj",
    "kind": "kind",
    "category": "category categories kategorie categorie categoria kategori kategoria",
    "class": "class form homeroom klasse klas classe clase turma klass klasa",
    "role": "role department ticket product rolle abteilung afdeling",
    "group": "group gruppe groep groupe grupo gruppo",
    "year": "year grade jahrgang jahrgangsstufe klassenstufe stufe leerjaar annee ano anno trinn arskurs",
    "level": "level difficulty niveau schwierigkeit nivel livello niva poziom",
    "language": "language lang locale sprache taal langue idioma lengua lingua sprak sprog jezyk",
    "bio": "bio biography tagline biografie biographie biografia",
    "photo": "photo picture image img avatar headshot portrait thumbnail foto bild imagen imagem immagine zdjecie",
    "link": "link url uri website homepage web doi pdf lien enlace webseite",
    "profile": "twitter linkedin github mastodon bluesky orcid",
    "slides": "slide deck folien diapositive diapositiva",
    "video": "video recording youtube vimeo aufzeichnung opname grabacion gravacao",
    "feature": "feature equipment facilities ausstattung uitrusting equipement equipamiento",
    "state": "status state decision outcome entscheidung statut etat estado situacao stato decisione",
    "accepted": "accepted confirmed approved active angenommen bestatigt accepte aceptado",
    "deleted": "deleted withdrawn cancelled canceled rejected storniert annule cancelado",
    "waiting": "waitlist waitlisted waiting warteliste wachtlijst attente espera attesa venteliste",
    "order": "order sequence reihenfolge volgorde ordre orden ordem ordine",
    "position": "position",
    "add_on": "addon",
    "compulsory": "compulsory mandatory obligatory required pflicht verpflichtend verplicht obligatoire obligatorio "
    "obrigatorio obbligatorio obligatorisk",
    # Times
    "date": "date day weekday datum wochentag dag jour fecha dia data giorno dato dzien",
    "time": "time when hour hrs stunden uren slot timeslot zeit uhrzeit tijd heure "
    "horaire creneau hora horario ora orario tid godzina",
    "start": "start begin from scheduled beginn anfang von aanvang debut inicio comienzo inizio poczatek",
    "end": "end finish until ende bis einde eind fin fim termino fine slutt slut koniec",
    "stamp": "timestamp submitted created completion zeitstempel fertigstellungszeit tijdstempel voltooien horodateur "
    "horodatage temporal carimbo cronologiche finalizacion conclusao completamento tidsmerke tidsstempel tidstampel",
    "length": "duration length minute mins dauer lange minuten duur duree duracion duracao durata varighet minutos",
    "off": "off away absent absence holiday vacation unavailable abwesend urlaub afwezig conge",
    "working": "working workday works arbeitstag werkdag",
    "zone": "zone timezone tz zeitzone",
    "round": "round runde ronde ronda rodada turno",
    "run": "run repeat repetition durchlauf durchlaufe wiederholung",
    # Amounts
    "seats": "seat capacity places spots spaces size seating kapazitat platze capaciteit plaatsen plekken capacite "
    "capacidad aforo plazas cupo capacidade vagas capienza posti kapasitet plasser miejsca",
    "max": "max maximum maximal maximale maximo massimo maks limit",
    "min": "min minimum minimal minimo mindest",
    "count": "count anzahl aantal",
    "choice": "choice preference pref pick wish option wahl wunsch voorkeur keuze choix voeu opcion eleccion "
    "preferencia opcao escolha scelta preferenza valg onske wybor",
    "rank": "rank ranking rang",
    "weight": "weight score points interest priority gewicht",
    "never": "never veto avoid",
    "further": "co additional second third other weitere",
}

CONCEPTS = {word: frozenset(concepts.split()) for concepts, words in _WORDS.items() for word in words.split()}

_FILLERS = (
    "a an the of for to in on at is are be by with and or as your you my our s what which please enter give want "
    "would like full primary main list address addresses preferred home work short long audience "
    "der die das des dein deine ihr ihre und im adresse vollstandiger het van je jouw uw adres volledige "
    "de du la le l d votre ton et complet del el tu su y direccion electronico completo do da seu sua e endereco "
    "eletronico di della il indirizzo marca informazioni mot mots palabra palabras palavra palavras parole"
)
FILLERS = frozenset(_FILLERS.split())
"""Words that add nothing to a header's meaning."""
