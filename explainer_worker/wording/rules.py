"""Rules by name. One that `english.py` does not know goes by its file's title, or failing that its name."""

from explainer_worker.case import Case
from shared.rules.catalogue import catalogue, soft_rules
from shared.wording.english import PHRASES
from shared.wording.phrases import Parts, phrase


def is_built_in(case: Case, rule: str) -> bool:
    """A site's rule may have taken a name before a built-in one did."""
    return f"rule.{rule}" in PHRASES and rule not in case.facts.rulebook.site_messages


def rule_name(case: Case, rule: str) -> Parts:
    if rule in case.facts.rulebook.site_messages:
        return phrase("name.site_rule", rule=rule)
    file = soft_rules().get(rule) or catalogue().get(rule)
    return phrase("name.rule", title=file.title if file else rule)


def rule_title(case: Case, rule: str) -> Parts:
    """A few words for what a preference wants, or for what breaking a hard rule means."""
    return (
        phrase(f"rule.{rule}")
        if is_built_in(case, rule)
        else phrase("name.breach", rule=rule_name(case, rule))
    )


def preference_title(case: Case, rule: str) -> Parts:
    return phrase(f"rule.{rule}") if is_built_in(case, rule) else rule_name(case, rule)


def phrase_for(kind: str, rule: str, case: Case) -> Parts:
    """A rule's own phrase of some kind, or one that suits any."""
    own = f"{kind}.{rule}"
    return phrase(own) if own in PHRASES else phrase(kind, rule=rule_name(case, rule))
