"""Textbook models and their results, in which the tests of diagnosis plant slips."""

import yaml

from symmalaria.formats.reader import parse_document
from tests import referee

SEIR = {
    "S": "Lambda - beta*S*I - mu*S",
    "E": "beta*S*I - (sigma + mu)*E",
    "I": "sigma*E - (gamma + delta + mu)*I",
    "R": "gamma*I - mu*R",
}
RELAPSE = SEIR | {"I": "sigma*E + rho*R - (gamma + delta + mu)*I", "R": "gamma*I - (rho + mu)*R"}
HOST_VECTOR = {"x": "m*a*b*y*(1 - x) - r*x", "y": "a*c*x*(1 - y) - g*y"}
CLOSED = {"S": "-beta*S*I/N", "I": "beta*S*I/N - (gamma + nu)*I", "R": "(gamma + nu)*I"}
STRAINS = {"S": "A - b1*S*I1 - b2*S*I2 - m*S", "I1": "b1*S*I1 - g1*I1", "I2": "b2*S*I2 - g2*I2"}
R0 = "beta*Lambda*sigma/(mu*(sigma + mu)*(gamma + delta + mu))"
V = [["sigma + mu", 0], ["-sigma", "gamma + delta + mu"]]


def audit(equations, *claims, only=None, **more):
    claims = [{"id": f"c{k}", **claim} for k, claim in enumerate(claims, 1)]
    text = yaml.safe_dump({"equations": equations, "claims": claims, **more}, sort_keys=False)
    return referee.audited(parse_document(text), only)


def cause_of(equations, claim, **more):
    (result,) = audit(equations, claim, **more)
    assert result.verdict == "flagged"
    return result.cause


TABLE = {"Lambda": 12.5, "beta": 0.00037, "mu": 0.01372, "sigma": 0.21834, "gamma": 0.143, "delta": 0.031}
OTHER = TABLE | {"gamma": 0.52, "delta": 0.007}
VALUES = {"values": {"first": TABLE, "second": OTHER}}


def textbook(Lambda, beta, mu, sigma, gamma, delta):
    removal = gamma + delta + mu
    indices = {"sigma": mu / (sigma + mu), "gamma": -gamma / removal, "delta": -delta / removal}
    return beta * Lambda * sigma / (mu * (sigma + mu) * removal), indices


def number(value, digits=6):
    return f"{value:#.{digits}g}"
