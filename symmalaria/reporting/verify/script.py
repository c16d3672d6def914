"""The verify script of a report."""


def verify_script(*_: object) -> str:
    return ""
