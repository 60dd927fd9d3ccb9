"""Validation takes turns, and one huge document does not hold up the rest."""

import threading

from gateway import turnstile


def passer(gate):
    def pass_through():
        with gate.turn():
            pass

    thread = threading.Thread(target=pass_through, daemon=True)
    thread.start()
    return thread


def test_the_others_wait_until_the_turn_is_over(monkeypatch):
    monkeypatch.setattr(turnstile, "LONGEST_TURN_SECONDS", 3600)
    gate = turnstile.Turnstile()
    with gate.turn():
        others = [passer(gate) for _ in range(3)]
        others[0].join(0.2)
        assert all(other.is_alive() for other in others)
    for other in others:
        other.join(60)
        assert not other.is_alive()


def test_a_thread_that_stays_long_loses_its_turn(monkeypatch):
    monkeypatch.setattr(turnstile, "LONGEST_TURN_SECONDS", 0.05)
    gate = turnstile.Turnstile()
    with gate.turn():
        other = passer(gate)
        other.join(60)
        assert not other.is_alive()
