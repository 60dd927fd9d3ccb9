"""The answer to: who can take this seat?"""
