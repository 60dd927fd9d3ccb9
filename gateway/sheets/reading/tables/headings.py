"""The headings that people give their columns, in English and Italian. Earlier spellings take precedence.

A heading that an export writes in another language is read as the English one that it translates.
"""

import re
from collections.abc import Mapping
from functools import lru_cache

from gateway.sheets.cells import Verbatim, words
from gateway.sheets.wording import originals, spellings

Vocabulary = Mapping[str, tuple[str, int]]


def _vocabulary(**fields: str) -> Vocabulary:
    """By heading without its spaces: the field that it names, and its rank among that field's headings."""
    return {
        heading.replace(" ", ""): (field, rank)
        for field, headings in fields.items()
        for rank, heading in enumerate(headings.split(","))
    }


PERSON = _vocabulary(
    employee_id="employee id, matricola, matr, n matricola, nr matricola, num matricola, numero matricola, "
    "numero di matricola, staff id, worker id, person id, emp id, employee number, employee no, "
    "employee code, "
    "emp no, staff number, staff no, personnel number, personnel no, payroll number, payroll no, payroll id, "
    "id dipendente, codice dipendente, cod dipendente, cod dip, badge, badge id, badge number, "
    "badge no, login, "
    "user id, username",
    id="id, codice, cod, code",
    employee="employee, dipendente, person, persona, worker, lavoratore, staff member, addetto, "
    "operatore, associate, who, chi",
    name="name, full name, employee name, staff name, worker name, nominativo, nome e cognome, "
    "cognome e nome, "
    "nome cognome, cognome nome, nome completo, nome dipendente, name and surname, surname and name, nome",
    first_name="first name, given name, forename",
    surname="surname, last name, family name, cognome",
)
ROLE = _vocabulary(
    skill="skill, skills, skill id, skill name, competenza, competenze, abilitazione, abilitazioni, "
    "qualifications, qualification, certifications, certification",
    role="roles, role, ruoli, ruolo, mansioni, mansione, qualifiche, qualifica",
)
STATUS = _vocabulary(
    status="status, stato, esito, stato richiesta, request status, approval, approvazione",
    approved="approved, approvato, approvata, autorizzato, authorised, authorized, confirmed, confermato",
    cancelled="cancelled, canceled, annullato, annullata",
)
# An export's hidden column: what each row held when it was written.
STAMP_HEADING = "As exported"
STAMP = _vocabulary(stamp=STAMP_HEADING.lower())
BREAK = _vocabulary(
    break_minutes="break minutes, break, unpaid break, breaks, pausa, minuti pausa, minuti di pausa, "
    "pausa minuti, pausa pranzo, lunch break, break min",
    break_start="break start, inizio pausa, pausa dalle, lunch start",
    break_end="break end, fine pausa, pausa alle, lunch end",
)
PERIOD = _vocabulary(
    date="date, data, day, giorno, shift date, work date, data turno",
    start="start, inizio, from, dal, da, absent from, assente dal, starts, begin, begins, "
    "shift start, inizio turno, start date time, "
    "data e ora inizio, data ora inizio",
    end="end, fine, to, al, a, until, till, through, ends, finish, fino al, termine, stop, "
    "absent until, shift end, fine turno, "
    "end date time, data e ora fine, data ora fine",
    start_date="start date, data inizio, data di inizio, inizio data, from date, date from, first day, "
    "dal giorno, data dal, primo giorno",
    end_date="end date, data fine, data di fine, fine data, to date, date to, last day, al giorno, data al, "
    "ultimo giorno",
    start_time="start time, ora inizio, ora di inizio, inizio ora, orario inizio, orario di inizio, dalle, "
    "dalle ore, from time, time from, time in, clock in, entrata, ingresso, in",
    end_time="end time, ora fine, ora di fine, fine ora, orario fine, orario di fine, alle, "
    "alle ore, to time, "
    "time to, finish time, time out, clock out, uscita, out",
    times="time, times, orario, orari, ora, fascia oraria, period, periodo",
    hours="hours, ore, duration, durata, length, hours worked, worked hours, ore lavorate",
)
FLAGS = _vocabulary(
    heavy="heavy, is heavy, heavy role, pesante, gravoso, gravosa, usurante, ruolo pesante, mansione pesante",
    crucial="crucial, is crucial, crucial role, critical, cruciale, critico, critica, ruolo cruciale",
)
HOLDINGS = _vocabulary(
    expires="expires, expiry, expiry date, expires on, expiration, expiration date, valid until, valid to, "
    "valid till, exp, validita, fine validita, valido fino, valida fino, rinnovo entro, renewal due, "
    "scadenza, data scadenza, data di scadenza, scad, scade il, valido fino al, valida fino al",
    held="held, qualified, abilitato, abilitata, level, skill level",
)
CONTRACT = _vocabulary(
    weekly_hours="regular weekly hours, weekly hours, ore settimanali, hours per week, hours a week, "
    "hours week, hrs week, h week, contract hours, contracted hours, regular hours, ore contrattuali, "
    "ore contratto, ore da contratto, ore settimana, ore a settimana, ore sett, h sett, orario settimanale, "
    "monte ore, hours, hrs, ore",
    monthly_hours="monthly hours",
    yearly_hours="yearly hours",
    no_nights="no nights, no night, no night shifts, no night work, night exempt, days only, niente notti, "
    "no notti, no notturno, no notturni, senza notti, esente notti, esonero notti, esonero notturno, "
    "solo giorno, esonero lavoro notturno",
    nights="nights, works nights, can work nights, night shifts, night work, notti, notturni, "
    "lavoro notturno",
    tags="tags, tag, labels, etichette",
    last_day="last day, leaving date, date left, left on, termination date, ultimo giorno, data cessazione, "
    "data di cessazione, cessazione",
    active="active, attivo, attiva, in forza, in servizio",
    gone="has left, cessato, cessata",
    first_day="first day, hire date, date of hire, hired, hired on, start date, date joined, joined, "
    "started, contract start, data inizio, inizio contratto, data inizio contratto, in servizio dal, "
    "date of joining, joining date, employed since, in forza dal, data ingresso, assunta il, "
    "primo giorno, data assunzione, data di assunzione, assunzione, assunto il",
    contracts="contracts, contract changes, variazioni orario",
    max_weekly_overtime_hours="max weekly overtime hours, max weekly overtime, max overtime, overtime limit, "
    "straordinario massimo, max straordinario, limite straordinario",
    unavailable="unavailable, unavailability, not available, indisponibile, indisponibilita, non disponibile",
    overtime_before="overtime before, overtime so far, straordinario pregresso",
)
# In no sheet's vocabulary, since these words can also be skills. A message reaches a mobile phone best.
CONTACT = _vocabulary(
    phone="mobile, mobile phone, mobile number, mobile no, cell phone, cell, cellulare, telefono cellulare, "
    "tel cellulare, tel cell, numero di cellulare, numero cellulare, n cellulare, phone, phone number, "
    "phone no, telephone, telephone number, telefono, numero di telefono, numero telefono, n telefono, "
    "n tel, tel, recapito telefonico",
    email="email, email address, mail, indirizzo email, posta elettronica",
    language="language, preferred language, lingua, lingua preferita",
)
_VESSEL = "vessel, nave, ship, vessel name, ship name, nome nave, motonave, m n, m v"
_BERTH = "berth, banchina, ormeggio, accosto"
_NOTES = "notes, note, nota, comments, comment, remarks, commenti, osservazioni"
_ARRIVAL = "arrival, arrivo, eta, vessel arrival, arrivo nave"
_DEPARTURE = "departure, partenza, etd, vessel departure, partenza nave"
SHIFT = _vocabulary(
    id="shift id, id turno, codice turno, shift code, id, codice, cod, code",
    label="shift, turno, shift name, nome turno",
    vessel=_VESSEL,
    berth=_BERTH,
    notes=_NOTES,
    arrival=_ARRIVAL,
    departure=_DEPARTURE,
    needs="needs, fabbisogno, fabbisogni, requirements, demand, richiesta",
    count="count, quantita, quantity, qty, q ta, seats, posti, headcount, needed, required, people, persone, "
    "addetti, numero persone, n persone, number, numero, richiesti",
    include="include, included, inclusions, pins, pinned, includi, inclusi, inclusioni",
    exclude="exclude, excluded, exclusions, escludi, esclusi, esclusioni",
    continues="continues, double of, continua, prosegue, doppio di",
    employee="employee, employee id, dipendente, matricola",
    minimum="minimum, minimums, min, minimo, minimi",
    pool="pool, from the pool",
    priority="priority, priorita",
    call="call, call id, scalo",
)
CALL = _vocabulary(
    id="call id, call, id, scalo, voyage, viaggio",
    vessel=_VESSEL,
    berth=_BERTH,
    notes=_NOTES,
    date="date, data, day, giorno",
    start=f"{_ARRIVAL}, expected arrival, arrivo previsto",
    end=f"{_DEPARTURE}, expected departure, partenza prevista",
    start_date="arrival date, eta date, data arrivo",
    end_date="departure date, etd date, data partenza",
    start_time="arrival time, eta time, ora arrivo",
    end_time="departure time, etd time, ora partenza",
    actual_arrival="actual arrival, ata, arrivo effettivo",
    actual_departure="actual departure, atd, partenza effettiva",
    discharge="discharge, sbarco",
    load="load, imbarco",
    template="template, gang template, modello",
)

PERSON_FIELDS = ("employee_id", "id", "employee", "name", "surname", "first_name")
START_FIELDS = ("start", "start_date", "start_time", "date", "times")

STAFF = {**PERSON, **ROLE, **HOLDINGS, **CONTRACT, **_vocabulary(status="status, stato, esito"), **STAMP}
SKILLS = {**PERSON, **ROLE, **HOLDINGS, **FLAGS, **STAMP}
SHIFTS = {**SHIFT, **PERIOD, **BREAK, **ROLE, **STATUS, **STAMP}
ABOUT_A_PERSON = {**PERSON, **PERIOD, **STATUS, **STAMP}
DAYS_AWAY = _vocabulary(
    days="days, giorni", back="back on, return, back, returns, rientro, ritorno, ripresa, data rientro"
)
ABSENCES = {
    **ABOUT_A_PERSON,
    **DAYS_AWAY,
    **_vocabulary(
        reason="reason, motivo, causale, motivazione, absence type, leave type, tipo assenza, type, tipo, "
        "tipologia, giustificativo",
        kind="kind, kind of absence",
        paid="paid, retribuita, retribuito",
        unpaid="unpaid, non retribuita, non retribuito",
    ),
}
HISTORY = {
    **ABOUT_A_PERSON,
    **BREAK,
    **ROLE,
    **_vocabulary(counts_for="counts for, vale per, conta per", label="shift, turno, shift code, causale"),
}
WISHES = {
    **ABOUT_A_PERSON,
    **_vocabulary(want="want, wants, wish, desidera, desiderata, preferenza, richiesta"),
}
HOLIDAYS = _vocabulary(date="date, holiday, day, data, giorno, festivita")
VOCABULARIES = {
    "staff": STAFF,
    "skills": SKILLS,
    "shifts": SHIFTS,
    "absences": ABSENCES,
    "history": HISTORY,
    "wishes": WISHES,
    "holidays": HOLIDAYS,
    "calls": {**CALL, **STATUS, **STAMP},
}
# These hold only where the user says so, since they turn one number into another.
ONLY_WHEN_TOLD = ("monthly_hours", "yearly_hours")
# A longer heading names one of these if it has its words, as "Data fine assenza" does.
SIDES = {
    "start": ("start", "start_date", "start_time"),
    "end": ("end", "end_date", "end_time", "back"),
}
LOOSE_RANK = 1_000
# Dates and times that tell of the paperwork, the pay or the plan, and leave a record's period as it is.
_BESIDE_THE_POINT = re.compile(
    r"\b(birth\w*|born|dob|nascita|nat[oa]|issued?|rilasci\w+|consegu\w+|obtained|updated?|aggiorna\w+"
    r"|modifi\w+|creat\w+|inseri\w+|entered|submitted|request\w*|richiest\w|domanda|approv\w+|autorizz\w+"
    r"|registra\w+|protocoll\w+|certificat[eo]|medical|medica|visita|seniority|anzianita|document[oi]?"
    r"|passport|passaporto|tot|total[eis]?|ore|hours|durata|duration|overtime|straordinari\w*|ordinari\w"
    r"|saldo|ritardo|pausa|break)\b"
)

_ANOTHER_PERIOD = re.compile(
    r"\b(overtime|straordinari|pausa|break|contra[ct]t|ritardo|tot|giorni|days|hours)"
)
_PLANNED = re.compile(r"\b(previst|planned|scheduled|teoric|programmat)")

# Columns that can hold marks, dates or numbers, and still are no skill.
_NO_SKILL = re.compile(
    r"|n|no|nr|num|row|riga|prog|data( (di|inizio|fine).*)?"
    r"|(shift|turno|team|squadra|group|gruppo|gang|department|dept|reparto|site|sede|sex|sesso|gender|age|eta"
    r"|grade|livello|category|categoria|contract|contratto|fte|part time|full time|union|size|taglia|medical"
    r"|priority|priorita|cost|costo|description|descrizione|count|updated|aggiornato|approved|approvato)s?"
    r"|.*\b(notes?|nota|comments?|commenti|remarks?|osservazioni|total[eis]?|tot|phone|telefono|tel|cellulare"
    r"|e ?mail|date|birth|birthday|born|dob|nascita|nat[oa] il|hired?|assunzione|assunt[oa]|joined|started"
    r"|since|seniority|anzianita|cessazione|contract end|contratto|visita medica)\b.*"
)
# Columns of a shifts sheet whose numbers count no people.
_NO_PEOPLE = re.compile(
    r"(bay|voyage|viaggio|imo|teu|move|movimenti|container|contenitori|ton|tonne|tonnellate|week|settimana"
    r"|month|mese|year|anno|break|pausa|squadre)s?"
)
_YEAR_OF_OVERTIME = re.compile(r"^(overtime.+|straordinario.+)2[01][0-9]{2}$")
_BARE_TOTAL = re.compile(r"(grand |sub ?)?(totals?|total[ei]|tot)( generale| complessivo)?")
_UNIT = re.compile(r"\s*(\([^()]*\)|\[[^\[\]]*\])[\s:*]*$")
_NAMED = re.compile(r"([^:]+): ?(.+)")
_EXPIRY = r"(?:expires|expiry(?: date)?|expiration|valid until|(?:data (?:di )?)?scadenza|scad\.?)"
_EXPIRY_OF = re.compile(rf"{_EXPIRY}[ :_-]+(.+)|(.+?)[ :_(-]+{_EXPIRY}\)?", re.IGNORECASE)
LONGEST_HEADING = 300


def field_of(heading: str, vocabulary: Vocabulary) -> tuple[str, int] | None:
    if len(heading) > LONGEST_HEADING or named_skill(heading):
        return None
    return next((vocabulary[key] for key in _keys(heading) if key in vocabulary), None)


def loose_field_of(heading: str, vocabulary: Vocabulary) -> tuple[str, int] | None:
    """Like `field_of`, and failing that the one side of a period that the heading's words name."""
    if found := field_of(heading, vocabulary):
        return found
    parts = words(heading[:LONGEST_HEADING]).split()
    if len(parts) > 6 or named_skill(heading) or _ANOTHER_PERIOD.search(" ".join(parts)):
        return None
    named = [
        vocabulary[key][0]
        for length in (3, 2, 1)
        for first in range(len(parts) - length + 1)
        if (key := "".join(parts[first : first + length])) in vocabulary
        # "Dal" and "to" name a side only at the end, or before a number: "Ferie dal", "In 2".
        and (len(key) > 3 or all(map(str.isdecimal, parts[first + length :])))
    ]
    fields = ["back"] if "back" in named else [name for name in named if side_of(name)]
    return (fields[0], LOOSE_RANK) if len(set(map(side_of, fields))) == 1 else None


def side_of(field: str) -> str | None:
    return next((side for side, fields in SIDES.items() if field in fields), None)


def is_beside_the_point(heading: str) -> bool:
    return _BESIDE_THE_POINT.search(words(heading[:LONGEST_HEADING])) is not None


def is_planned(heading: str) -> bool:
    return _PLANNED.search(words(heading[:LONGEST_HEADING])) is not None


@lru_cache(maxsize=4096, typed=True)
def is_heading(text: str) -> bool:
    return any(field_of(text, vocabulary) for vocabulary in VOCABULARIES.values())


def is_total_label(text: str) -> bool:
    return _BARE_TOTAL.fullmatch(words(text)) is not None


def is_no_skill(heading: str) -> bool:
    return (
        not isinstance(heading, Verbatim)
        and _NO_SKILL.fullmatch(words(heading[:LONGEST_HEADING])) is not None
    )


def counts_no_people(heading: str) -> bool:
    return (
        is_no_skill(heading)
        or is_heading(heading)
        or bool(_NO_PEOPLE.fullmatch(words(without_unit(heading))))
    )


def named_skill(heading: str) -> str | None:
    """The skill in a heading such as `Skill: Notes`, which leaves no doubt."""
    if isinstance(heading, Verbatim):
        return heading
    named = _NAMED.fullmatch(heading)
    if named and named[1].lower() in ("competenza", *map(str.lower, spellings("heading", "Skill"))):
        return named[2]
    return None


def expiring_skill(heading: str) -> str | None:
    """The skill in a heading such as `Lasher expires` or `Scadenza rizzatore`."""
    expiry = _EXPIRY_OF.fullmatch(heading[:LONGEST_HEADING])
    return (expiry[1] or expiry[2]) if expiry else None


def without_unit(heading: str) -> str:
    return _UNIT.sub("", heading) if len(heading) <= LONGEST_HEADING else heading


@lru_cache(maxsize=4096)
def _keys(heading: str) -> list[str]:
    spelt_out = heading.replace("#", " no").replace("°", " ").replace("º", " ")
    keys = [words(text).replace(" ", "") for text in (spelt_out, without_unit(spelt_out))]
    english = [words(text).replace(" ", "") for text in originals("heading", heading)]
    return [*keys, *english, _YEAR_OF_OVERTIME.sub(r"\1", keys[0])]
