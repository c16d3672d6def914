"""Recheck each flagged claim from the model's equations. Needs only SymPy: run it with `python`.

The first half is data: compare it with the paper. The second half recomputes every flag from that data, in exact
fractions, or to 150 digits where a number is irrational. It prints a line a claim, and exits with 1 if any fails.
"""

import ast
import operator
import re
import sys
import zlib
from decimal import Decimal
from functools import cache, cached_property, reduce

import sympy as sp
from mpmath import mp  # installed with SymPy

TITLE = 'Mathematical Modeling of Malaria Transmission Dynamics: Case of Burundi'

# Each state, with its rate of change.
EQUATIONS = {
    'S_h': 'N_h*alpha_h + R_h*gamma - S_h*mu_h - I_v*S_h*b*sigma/N_h',
    'L_h': 'I_v*S_h*b*sigma/N_h - L_h*(delta + mu_h)',
    'I_h': 'L_h*delta - I_h*(eta + lambda + mu_h)',
    'R_h': 'I_h*lambda - R_h*(gamma + mu_h)',
    'S_v': 'N_v*alpha_v - S_v*mu_v - I_h*S_v*c*sigma/N_h',
    'I_v': 'I_h*S_v*c*sigma/N_h - I_v*mu_v',
}

# Shorthands. `X_dfe` and `X_star` are the state X at the disease-free and at an endemic equilibrium.
DEFINE = {
    'A': 'delta + mu_h',
    'B': 'eta + lambda + mu_h',
    'C': 'gamma + mu_h',
    'D': 'N_v*alpha_h*alpha_v*b*c*delta*sigma^2/(N_h*mu_h*mu_v)',
    'R0_paper': 'sigma*sqrt(N_v*b*c*delta/(N_h*mu_v*(delta + mu_h)*(eta + lambda + mu_h)))',
    'V_0': ('I_h^2/2 + I_v^2/2 + L_h^2/2 + R_h^2/2 + (S_h - N_h*alpha_h/mu_h)^2/2 + (S_v - '
            'N_v*alpha_v/mu_v)^2/2'),
    'V_1': ('(I_h - I_h_star)^2/2 + (I_v - I_v_star)^2/2 + (L_h - L_h_star)^2/2 + (R_h - R_h_star)^2/2 + '
            '(S_h - S_h_star)^2/2 + (S_v - S_v_star)^2/2'),
}

# What is assumed, beyond that every parameter is positive.
ASSUME = [
    'b <= 1',
    'c <= 1',
]

VALUES = {
    'mosquitoes-1000': ('alpha_h=38377/1000000, alpha_v=13/100, sigma=817/40, b=181/10000, c=11/100, '
                        'delta=1/10, lambda=11/5000, gamma=11/20000, mu_h=3883/500000, eta=8/25, '
                        'mu_v=3/1000, N_h=11890781, N_v=1000'),
    'mosquitoes-10000': ('alpha_h=38377/1000000, alpha_v=13/100, sigma=817/40, b=181/10000, c=11/100, '
                         'delta=1/10, lambda=11/5000, gamma=11/20000, mu_h=3883/500000, eta=8/25, '
                         'mu_v=3/1000, N_h=11890781, N_v=10000'),
}

# Each version of the model, with any equations or shorthands that it replaces. Its disease-free equilibrium
# (0 where not listed) and the new infections of its infected states are not trusted: `Point` tests them.
MODELS = {
    'reading sums': {'define': {'N_h': 'I_h + L_h + R_h + S_h', 'N_v': 'I_v + S_v'}},
    'as declared': {'dfe': {'S_h': 'N_h*alpha_h/mu_h', 'S_v': 'N_v*alpha_v/mu_v'},
                    'new_infections': {'L_h': 'I_v*S_h*b*sigma/N_h',
                                       'I_h': '0',
                                       'I_v': 'I_h*S_v*c*sigma/N_h'}},
    'reading sums, alpha_h = mu_h, alpha_v = mu_v': {'define': {'N_h': 'I_h + L_h + R_h + S_h',
                                    'N_v': 'I_v + S_v',
                                    'alpha_h': 'mu_h',
                                    'alpha_v': 'mu_v'},
                         'dfe': {'S_h': 'S_h_dfe', 'S_v': 'S_v_dfe'},
                         'new_infections': {'L_h': 'I_v*S_h*b*sigma/(I_h + L_h + R_h + S_h)',
                                            'I_h': '0',
                                            'I_v': 'I_h*S_v*c*sigma/(I_h + L_h + R_h + S_h)'}},
}

# A flag holds at its `witness`, or `at` a set of VALUES, with the values in `set` and the hypotheses in `given`.
# `check` names the function below that shows it. Under `false` are the relations that fail, then the values that
# the report gives. A side in brackets names the method of `Point` that computes it.
FLAGS = [
    {'id': 'theorem-1-signs',
     'model': 'reading sums',
     'check': 'differs',
     'false': [('I_v*S_h*b*sigma/N_h - A*L_h', '>=', '0', '-478/23', '0'),
               ('L_h*delta - B*I_h', '>=', '0', '-3', '0'), ('I_h*lambda - C*R_h', '>=', '0', '-21/4', '0'),
               ('N_v*alpha_v - S_v*mu_v - I_h*S_v*c*sigma/N_h', '>=', '0', '-7099/230', '0'),
               ('I_h*S_v*c*sigma/N_h - I_v*mu_v', '>=', '0', '-33/23', '0')],
     'witness': 'alpha_h=4, alpha_v=1/5, b=1/3, c=1/3, delta=7, eta=3/2, gamma=5, lambda=1/2, mu_h=7, '
                'mu_v=4, sigma=5, S_h=1/3, L_h=3/2, I_h=3/2, R_h=1/2, S_v=7, I_v=3/2'},
    {'id': 'humans-limit',
     'model': 'reading sums',
     'check': 'differs',
     'false': [('alpha_h^2 - I_h*eta - alpha_h*mu_h', '=', '0', '-4', '0')],
     'given': ['alpha_h < mu_h', 'alpha_v < mu_v'],
     'witness': 'alpha_h=1/2, alpha_v=1/5, b=1, c=1/3, delta=1, eta=3/2, gamma=1, lambda=1, mu_h=4, '
                'mu_v=1/2, sigma=1, S_h=1, L_h=1, I_h=3/2, R_h=1, S_v=1, I_v=1'},
    {'id': 'mosquitoes-limit',
     'model': 'reading sums',
     'check': 'differs',
     'false': [('alpha_v^2 - alpha_v*mu_v', '=', '0', '-3/50', '0')],
     'given': ['alpha_h < mu_h', 'alpha_v < mu_v'],
     'witness': 'alpha_h=1/2, alpha_v=1/5, b=1, c=1/3, delta=1, eta=1, gamma=1, lambda=1, mu_h=4, mu_v=1/2, '
                'sigma=1'},
    {'id': 'eq-11-T-constant',
     'check': 'differs',
     'false': [('b*sigma', '=', ('entry', 'L_h', 'I_v'), '5/3', '20/21'),
               ('N_v*c*sigma/N_h', '=', ('entry', 'I_v', 'I_h'), '7/3', '7/60')],
     'at_dfe': True,
     'matrix': 'F',
     'states': 'L_h I_h I_v',
     'witness': 'N_h=5, N_v=7, alpha_h=4, alpha_v=1/5, b=1/3, c=1/3, delta=1, eta=1, gamma=1, lambda=1, '
                'mu_h=7, mu_v=4, sigma=5'},
    {'id': 'eq-13-constant',
     'check': 'differs',
     'false': [('R0_paper', '=', ('spectral_radius',), '0.232405562926132', '0.0392837100659193')],
     'at_dfe': True,
     'witness': 'N_h=5, N_v=7, alpha_h=4, alpha_v=1/5, b=1/3, c=1/3, delta=7, eta=3/2, gamma=1, lambda=1/2, '
                'mu_h=7, mu_v=4, sigma=5'},
    {'id': 'small-domain-product',
     'model': 'reading sums, alpha_h = mu_h, alpha_v = mu_v',
     'check': 'differs',
     'false': [('b*mu_v*sigma', '=', ('entry', 'L_h', 'I_v'), '20/3', '5/12'),
               ('-N_v*c*delta*sigma/N_h', '=', ('entry', 'I_v', 'L_h'), '-14/3', '1/27')],
     'at_dfe': True,
     'matrix': 'next_generation',
     'states': 'L_h I_h I_v',
     'set': {'alpha_h': 'mu_h', 'alpha_v': 'mu_v'},
     'witness': 'S_h_dfe=1/2, S_v_dfe=1/5, b=1/3, c=1/3, delta=7, eta=3/2, gamma=1, lambda=1/2, mu_h=7, '
                'mu_v=4, sigma=5'},
    {'id': 'eq-16-sums',
     'model': 'reading sums',
     'check': 'differs',
     'false': [('S_h', '=', 'N_h*alpha_h/mu_h', '1/3', '4/21'),
               ('S_v', '=', 'N_v*alpha_v/mu_v', '7', '7/20')],
     'set': {'L_h': '0', 'I_h': '0', 'R_h': '0', 'I_v': '0'},
     'witness': 'alpha_h=4, alpha_v=1/5, b=1/3, c=1/3, delta=1, eta=1, gamma=1, lambda=1, mu_h=7, mu_v=4, '
                'sigma=1, S_h=1/3, S_v=7'},
    {'id': 'theorem-2-stable',
     'check': 'stability',
     'found': 'unstable',
     'given': ['R0_paper < 1'],
     'witness': 'N_h=5, N_v=700, alpha_h=4, alpha_v=3, b=1/6, c=2/5, delta=3, eta=5, gamma=1, lambda=5, '
                'mu_h=1/3, mu_v=7, sigma=2'},
    {'id': 'theorem-2-unstable',
     'check': 'stability',
     'found': 'stable',
     'given': ['R0_paper > 1'],
     'witness': 'N_h=3/2, N_v=912/25, alpha_h=4, alpha_v=1/5, b=3/4, c=1/8, delta=1/2, eta=7, gamma=5, '
                'lambda=1, mu_h=3/2, mu_v=3/2, sigma=26/5'},
    {'id': 'eq-18-sums',
     'model': 'reading sums',
     'check': 'differs',
     'false': [('-mu_h - I_v*b*sigma/N_h', '=', ('entry', 'S_h', 'S_h'), '-176/23', '-1902/529'),
               ('0', '=', ('entry', 'S_h', 'L_h'), '0', '2146/529'),
               ('0', '=', ('entry', 'S_h', 'I_h'), '0', '2146/529'),
               ('gamma', '=', ('entry', 'S_h', 'R_h'), '5', '4791/529'),
               ('I_v*b*sigma/N_h', '=', ('entry', 'L_h', 'S_h'), '15/23', '315/529'),
               ('-delta - mu_h', '=', ('entry', 'L_h', 'L_h'), '-14', '-7436/529'),
               ('0', '=', ('entry', 'L_h', 'I_h'), '0', '-30/529'),
               ('0', '=', ('entry', 'L_h', 'R_h'), '0', '-30/529'),
               ('0', '=', ('entry', 'S_v', 'S_h'), '0', '630/529'),
               ('0', '=', ('entry', 'S_v', 'L_h'), '0', '630/529'),
               ('-S_v*c*sigma/N_h', '=', ('entry', 'S_v', 'I_h'), '-70/23', '-980/529'),
               ('0', '=', ('entry', 'S_v', 'R_h'), '0', '630/529'),
               ('-mu_v - I_h*c*sigma/N_h', '=', ('entry', 'S_v', 'S_v'), '-107/23', '-512/115'),
               ('0', '=', ('entry', 'S_v', 'I_v'), '0', '1/5'),
               ('0', '=', ('entry', 'I_v', 'S_h'), '0', '-630/529'),
               ('0', '=', ('entry', 'I_v', 'L_h'), '0', '-630/529'),
               ('S_v*c*sigma/N_h', '=', ('entry', 'I_v', 'I_h'), '70/23', '980/529'),
               ('0', '=', ('entry', 'I_v', 'R_h'), '0', '-630/529')],
     'matrix': 'jacobian',
     'states': 'S_h L_h I_h R_h S_v I_v',
     'witness': 'alpha_h=4, alpha_v=1/5, b=1/3, c=1/3, delta=7, eta=3/2, gamma=5, lambda=1/2, mu_h=7, '
                'mu_v=4, sigma=5, S_h=1/3, L_h=3/2, I_h=3/2, R_h=1/2, S_v=7, I_v=3/2'},
    {'id': 'eq-21',
     'check': 'differs',
     'false': [('z^6 + z*(mu_h*mu_v^2*(A*B + A*C + B*C) + A*B*C*mu_v*(mu_v + 2*mu_h) - D*(C*mu_h + C*mu_v + '
                'mu_h*mu_v)) + z^2*(mu_h*mu_v^2*(A + B + C) + mu_v*(mu_v + 2*mu_h)*(A*B + A*C + B*C) + '
                'A*B*C*(mu_h + 2*mu_v) - D*(C + mu_h + mu_v)) + z^3*(mu_h*mu_v^2 + (mu_h + 2*mu_v)*(A*B + '
                'A*C + B*C) + mu_v*(mu_v + 2*mu_h)*(A + B + C) - D) + z^4*(A*B + A*C + B*C + mu_v*(mu_v + '
                '2*mu_h) + (mu_h + 2*mu_v)*(A + B + C)) + z^5*(A + B + C + mu_h + 2*mu_v) + '
                'A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v',
                '=',
                ('polynomial',
                 'z^6 + z*(mu_h*mu_v^2*(A*B + A*C + B*C) + A*B*C*mu_v*(mu_v + 2*mu_h) - D*(C*mu_h + C*mu_v + '
                 'mu_h*mu_v)) + z^2*(mu_h*mu_v^2*(A + B + C) + mu_v*(mu_v + 2*mu_h)*(A*B + A*C + B*C) + '
                 'A*B*C*(mu_h + 2*mu_v) - D*(C + mu_h + mu_v)) + z^3*(mu_h*mu_v^2 + (mu_h + 2*mu_v)*(A*B + '
                 'A*C + B*C) + mu_v*(mu_v + 2*mu_h)*(A + B + C) - D) + z^4*(A*B + A*C + B*C + mu_v*(mu_v + '
                 '2*mu_h) + (mu_h + 2*mu_v)*(A + B + C)) + z^5*(A + B + C + mu_h + 2*mu_v) + '
                 'A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v',
                 'z'),
                '3492752/9', '3506360/9')],
     'at_dfe': True,
     'matrix': 'jacobian_dfe',
     'states': 'S_h L_h I_h R_h S_v I_v',
     'witness': 'N_h=5, N_v=7, alpha_h=4, alpha_v=1/5, b=1/3, c=1/3, delta=7, eta=3/2, gamma=5, lambda=1/2, '
                'mu_h=7, mu_v=4, sigma=5, z=1'},
    {'id': 'coefficients-positive',
     'check': 'differs',
     'false': [('mu_h*mu_v^2 + (mu_h + 2*mu_v)*(A*B + A*C + B*C) + mu_v*(mu_v + 2*mu_h)*(A + B + C) - D', '>',
                '0', '-18457/24', '0'),
               ('mu_h*mu_v^2*(A + B + C) + mu_v*(mu_v + 2*mu_h)*(A*B + A*C + B*C) + A*B*C*(mu_h + 2*mu_v) - '
                'D*(C + mu_h + mu_v)',
                '>', '0', '-417917/48', '0'),
               ('mu_h*mu_v^2*(A*B + A*C + B*C) + A*B*C*mu_v*(mu_v + 2*mu_h) - D*(C*mu_h + C*mu_v + '
                'mu_h*mu_v)',
                '>', '0', '-136661/6', '0'),
               ('A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v', '>', '0', '-17615', '0')],
     'given': ['R0_paper < 1'],
     'witness': 'N_h=1/2, N_v=30, alpha_h=50, alpha_v=40, b=1/2, c=1/4, delta=1/3, eta=3/2, gamma=1, '
                'lambda=1/2, mu_h=3/2, mu_v=4, sigma=6/5'},
    {'id': 'coefficients-change-sign',
     'check': 'differs',
     'false': [('A*B*C*mu_h*mu_v^2 - C*D*mu_h*mu_v', '<', '0', '4173/16', '0')],
     'given': ['R0_paper > 1'],
     'witness': 'N_h=3/2, N_v=40, alpha_h=4, alpha_v=1/5, b=3/4, c=3/25, delta=1/2, eta=7, gamma=5, '
                'lambda=1, mu_h=3/2, mu_v=3/2, sigma=5'},
    {'id': 'theorem-3-stable',
     'check': 'stability',
     'found': 'unstable',
     'given': ['R0_paper < 1'],
     'witness': 'N_h=5, N_v=700, alpha_h=4, alpha_v=3, b=1/6, c=2/5, delta=3, eta=5, gamma=1, lambda=5, '
                'mu_h=1/3, mu_v=7, sigma=2'},
    {'id': 'theorem-3-unstable',
     'check': 'stability',
     'found': 'stable',
     'given': ['R0_paper > 1'],
     'witness': 'N_h=3/2, N_v=912/25, alpha_h=4, alpha_v=1/5, b=3/4, c=1/8, delta=1/2, eta=7, gamma=5, '
                'lambda=1, mu_h=3/2, mu_v=3/2, sigma=26/5'},
    {'id': 'eq-22',
     'check': 'differs',
     'false': [(('derivative', 'V_0'), '<=', '0', '15122104143.4238', '0')],
     'given': ['R0_paper < 1', 'mu_h <= alpha_h', 'mu_v <= alpha_v'],
     'witness': 'N_h=7, N_v=1, alpha_h=2/5, alpha_v=2, b=2/3, c=1/3, delta=1/5, eta=3/2, gamma=400, '
                'lambda=4, mu_h=1/5, mu_v=2, sigma=1, S_h=40000, L_h=1, I_h=1, R_h=1000, S_v=1, I_v=1'},
    {'id': 'proposition-4-exists',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'given': ['R0_paper > 1'],
     'witness': 'N_h=3/2, N_v=912/25, alpha_h=4, alpha_v=1/5, b=3/4, c=1/8, delta=1/2, eta=7, gamma=5, '
                'lambda=1, mu_h=3/2, mu_v=3/2, sigma=26/5'},
    {'id': 'proposition-4-none',
     'check': 'count',
     'claimed': '0',
     'found': '1',
     'faces': [''],
     'given': ['R0_paper <= 1'],
     'witness': 'I_h_star=5/2, I_v_star=31824, L_h_star=17/4, N_h=52/3, N_v=56576/45, R_h_star=1/3, '
                'S_h_star=1/3, S_v_star=11767808/5, alpha_h=1/2, alpha_v=10119/16, b=1/3, c=3/4, delta=1, '
                'eta=1/2, gamma=1/2, lambda=1/5, mu_h=1, mu_v=1/3, sigma=1/24'},
    {'id': 'theorem-5',
     'check': 'count',
     'claimed': '1',
     'found': '0',
     'faces': [''],
     'given': ['R0_paper > 1'],
     'witness': 'N_h=3/2, N_v=912/25, alpha_h=4, alpha_v=1/5, b=3/4, c=1/8, delta=1/2, eta=7, gamma=5, '
                'lambda=1, mu_h=3/2, mu_v=3/2, sigma=26/5'},
    {'id': 'eq-28',
     'check': 'differs',
     'false': [(('derivative', 'V_1'), '<=', '0', '105503.389113828', '0')],
     'given': ['R0_paper > 1', 'mu_h <= alpha_h', 'mu_v <= alpha_v'],
     'witness': 'I_h_star=70, I_v_star=2734582391541/85908203125, L_h_star=4018, N_h=3/10, '
                'N_v=11450439/390625, R_h_star=280000/17, S_h_star=17181640625/234929662, '
                'S_v_star=41187229083/343632812500, alpha_h=165497045826404/29953531905, alpha_v=109/10, '
                'b=1/31, c=10/11, delta=7/10, eta=1/10, gamma=9/100, lambda=40, mu_h=2/25, mu_v=10, '
                'sigma=313/25, S_h=1, L_h=80, I_h=3/100, R_h=1, S_v=1, I_v=1/50'},
    {'id': 'eq-29-expansion',
     'check': 'differs',
     'false': [('S_h*(N_h*alpha_h + R_h*gamma) + S_h_star*(I_h*mu_h + I_v*S_h*b*sigma/N_h) + '
                'I_h*I_h_star*(eta + lambda + mu_h) + I_h*L_h*delta + I_h*R_h*lambda + I_v*I_v_star*mu_v + '
                'L_h*L_h_star*(delta + mu_h) + N_v*S_v*alpha_v + R_h*R_h_star*(gamma + mu_h) + '
                'S_v*S_v_star*mu_v + I_h*S_v*S_v_star*c*sigma/N_h + I_v*L_h*S_h*b*sigma/N_h - S_h*(S_h*mu_h '
                '+ I_v*S_h*b*sigma/N_h) - S_h_star*(N_h*alpha_h + R_h*gamma) - mu_v*(I_v^2 + S_v^2) - '
                'I_h^2*(eta + lambda + mu_h) - L_h^2*(delta + mu_h) - R_h^2*(gamma + mu_h) - '
                'I_h*R_h_star*lambda - I_h_star*L_h*delta - N_v*S_v_star*alpha_v - I_h*S_v^2*c*sigma/N_h - '
                'I_v*L_h_star*S_h*b*sigma/N_h',
                '=', ('derivative', 'V_1'), '-21490.75286527', '-22090.1718022358')],
     'witness': 'I_h_star=5/2, I_v_star=1326/5, L_h_star=17/4, N_h=52/3, N_v=241111/6750, R_h_star=1/3, '
                'S_h_star=1/3, S_v_star=183872/1125, alpha_h=1/2, alpha_v=4, b=1/3, c=3/4, delta=1, eta=1/2, '
                'gamma=1/2, lambda=1/5, mu_h=1, mu_v=1/3, sigma=5, S_h=1/3, L_h=3/2, I_h=3/2, R_h=1/2, '
                'S_v=7, I_v=3/2'},
    {'id': 'eq-29-expansion-starred',
     'check': 'differs',
     'false': [('S_h*(N_h*alpha_h + R_h*gamma) + S_h_star*(I_h*mu_h + I_v*S_h*b*sigma/N_h) + '
                'I_h*I_h_star*(eta + lambda + mu_h) + I_h*L_h*delta + I_h*R_h*lambda + I_v*I_v_star*mu_v + '
                'L_h*L_h_star*(delta + mu_h) + N_v*S_v*alpha_v + R_h*R_h_star*(gamma + mu_h) + '
                'S_v*S_v_star*mu_v + I_h*I_v*S_v*c*sigma/N_h + I_h*S_v*S_v_star*c*sigma/N_h + '
                'I_v*L_h*S_h*b*sigma/N_h - S_h*(S_h*mu_h + I_v*S_h*b*sigma/N_h) - S_h_star*(N_h*alpha_h + '
                'R_h*gamma) - mu_v*(I_v^2 + S_v^2) - I_h^2*(eta + lambda + mu_h) - L_h^2*(delta + mu_h) - '
                'R_h^2*(gamma + mu_h) - I_h*R_h_star*lambda - I_h_star*L_h*delta - N_v*S_v_star*alpha_v - '
                'I_h*S_v^2*c*sigma/N_h - I_h*I_v_star*S_v*c*sigma/N_h - I_v*L_h_star*S_h*b*sigma/N_h',
                '=', ('derivative', 'V_1'), '-22089.7829133469', '-22090.1718022358')],
     'witness': 'I_h_star=5/2, I_v_star=1326/5, L_h_star=17/4, N_h=52/3, N_v=241111/6750, R_h_star=1/3, '
                'S_h_star=1/3, S_v_star=183872/1125, alpha_h=1/2, alpha_v=4, b=1/3, c=3/4, delta=1, eta=1/2, '
                'gamma=1/2, lambda=1/5, mu_h=1, mu_v=1/3, sigma=5, S_h=1/3, L_h=3/2, I_h=3/2, R_h=1/2, '
                'S_v=7, I_v=3/2'},
    {'id': 'R0-at-1000',
     'check': 'differs',
     'false': [('0.8092009797722537', 'digits of', 'R0_paper', '0.255891818092016')],
     'at': 'mosquitoes-1000'},
    {'id': 'stable-at-1000', 'check': 'stability', 'found': 'unstable', 'at': 'mosquitoes-1000'},
    {'id': 'R0-at-10000',
     'check': 'differs',
     'false': [('2.5589181809201627', 'digits of', 'R0_paper', '0.809200979772254')],
     'at': 'mosquitoes-10000'},
]

# A checksum of the data above, which shows an edit even where no flag depends on it.
SEAL = 1675591270

DIGITS = mp.dps = 150
TINY = sp.Rational(1, 10**50)
FUNCTIONS = {"sqrt": sp.sqrt, "exp": sp.exp, "log": sp.log, "Abs": sp.Abs, "Min": sp.Min, "Max": sp.Max}
OPERATORS = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul, ast.Div: operator.truediv,
             ast.Pow: operator.pow}
SIGNS = {"=": [0], "!=": [-1, 1], "<": [-1], "<=": [-1, 0], ">": [1], ">=": [0, 1]}


class Failed(Exception):
    """The flag is not reproduced."""


def require(condition, otherwise):
    if not condition:
        raise Failed(otherwise)


def symbol(name):
    return sp.Symbol(str(name), real=True)


def symbols(names):
    return [symbol(name) for name in names.split()]


@cache
def parse(text):
    """Read a formula without running it. Every name is a plain symbol, even `lambda`, `S` or `I`."""
    def build(node):
        if isinstance(node, ast.BinOp):
            return OPERATORS[type(node.op)](build(node.left), build(node.right))
        if isinstance(node, ast.UnaryOp):
            return {ast.USub: -1, ast.UAdd: 1}[type(node.op)] * build(node.operand)
        if isinstance(node, ast.Call):
            return FUNCTIONS[node.func.value](*map(build, node.args))
        return sp.Rational(node.value) if node.value[0].isdigit() else symbol(node.value)

    quoted = re.sub(r"\d[\d.]*(e[-+]?\d+)?|\w+", lambda word: repr(word[0]), text).replace("^", "**")
    return build(ast.parse(quoted.strip(), mode="eval").body)


def formulas(texts):
    return {symbol(name): parse(text) for name, text in texts.items()}


def assigned(text):
    return formulas(dict(re.findall(r"(\w+)\s*=([^,]+)", text)))


def number(value):
    require(value.is_number and value.is_finite is not False and value is not sp.nan, f"{value} is no number")
    return value if value.is_Rational else value.evalf(DIGITS)


def sign(a, b=sp.S.Zero):
    """The sign of a - b. Irrational numbers that agree to 50 digits count as equal."""
    a, b = number(a), number(b)
    require(a.is_real and b.is_real, "a value is not real")
    margin = 0 if a.is_Rational and b.is_Rational else TINY * (abs(a) + abs(b) if a and b else 1)
    return int(bool(a - b > margin)) - int(bool(b - a > margin))


def as_reported(value, text):
    return abs(value - parse(text)) <= abs(value) / 10**13 + (0 if value.is_Rational else TINY)


def short(value):
    return str(value) if value.is_Rational and len(str(value)) < 12 else f"{value.evalf(8):.8g}"


def eigenvalues(matrix):
    """Each as its real and imaginary part."""
    if matrix.rows < 2:
        return [(entry, 0) for entry in matrix]
    found = mp.eig(mp.matrix(matrix.evalf(DIGITS).tolist()), left=False, right=False)
    return [(sp.Float(z.real, DIGITS), sp.Float(z.imag, DIGITS)) for z in found]


class Model:
    """The equations of one version, with every shorthand written out."""

    def __init__(self, name):
        self.told = told = MODELS[name]
        self.define = formulas(DEFINE | told.get("define", {}))
        self.rates = self.read(EQUATIONS | told.get("equations", {}))
        self.gains, self.dfe = self.read(told.get("new_infections", {})), self.read(told.get("dfe", {}))
        self.names = set().union(*(rate.free_symbols for rate in self.rates.values()))
        # A state that no rate depends on only counts, so it need not be at rest.
        self.moving = [x for x in self.rates if x in self.names]

    def written(self, formula):
        while formula.free_symbols & self.define.keys():
            formula = formula.xreplace(self.define)
        return formula

    def read(self, texts):
        return {name: self.written(formula) for name, formula in formulas(texts).items()}


class Point:
    """A model at given values. Everything here is computed from its equations."""

    def __init__(self, model, flag, values):
        self.model, self.flag, self.values = model, flag, values
        parameters = {name: value for name, value in values.items() if name not in model.rates}
        self.rates = {x: rate.xreplace(parameters) for x, rate in model.rates.items()}
        gains = model.gains | model.read(flag.get("new_infections", {}))
        self.gains = {x: gains.get(x, sp.S.Zero).xreplace(parameters) for x in model.rates}

    def formula(self, text, keep=()):
        """A formula with values for all its names, except those to `keep`."""
        formula, known = self.model.written(parse(text)), dict(self.values)
        names, R0 = formula.free_symbols, symbol(self.model.told.get("R0", "R0"))
        for x in self.rates:
            for name in names & {symbol(f"{x}_dfe"), x if self.flag.get("at_dfe") else None}:
                known[name] = self.dfe[x]
        if R0 in names:
            known[R0] = self.spectral_radius()
        return formula.xreplace({name: value for name, value in known.items() if name not in keep})

    def value(self, side):
        return number(self.formula(side) if isinstance(side, str) else getattr(self, side[0])(*side[1:]))

    def holds(self, relation):
        left, op, right = re.split(r"([<>!]?=|[<>])", relation)
        return sign(self.value(left), self.value(right)) in SIGNS[op]

    def moved(self, values):
        return Point(self.model, self.flag, self.values | values)

    def rests(self, state):
        return all(sign(self.rates[x].xreplace(state)) == 0 for x in self.model.moving)

    def slopes(self, rates, states, state):
        return sp.Matrix([[number(rates[x].diff(y).xreplace(state)) for y in states] for x in states])

    @cached_property
    def dfe(self):
        state = {x: number(self.model.dfe.get(x, sp.S.Zero).xreplace(self.values)) for x in self.rates}
        require(self.rests(state), "the equations are not at rest at the disease-free equilibrium")
        require(all(state[x] == 0 for x in self.model.gains), "the disease-free equilibrium has infection")
        require(all(sign(x) >= 0 for x in state.values()), "the disease-free equilibrium is negative")
        return state

    def split(self, states):
        F = self.slopes(self.gains, states, self.dfe)
        return F, F - self.slopes(self.rates, states, self.dfe)

    @cached_property
    def generation(self):
        """F V^-1, once F and V meet the conditions of van den Driessche and Watmough (2002)."""
        F, V = self.split(list(self.model.gains))
        inverse = V.inv(method="LU")
        signs = [*F, *inverse, *(sp.diag(*V.diagonal()) - V)]
        require(all(sign(entry) >= 0 for entry in signs), "F is negative, or V is not an M-matrix")
        return F * inverse

    def spectral_radius(self):
        K = self.generation
        rows = [i for i in range(K.rows) if any(K.row(i))]
        return max((real for real, _ in eigenvalues(K.extract(rows, rows))), default=sp.S.Zero)

    def derivative(self, text):
        """The derivative along solutions, by the chain rule."""
        quantity = self.formula(text, keep=self.rates)
        return sum(quantity.diff(x) * self.rates[x] for x in self.rates).xreplace(self.values)

    @cached_property
    def matrix(self):
        kind, states = self.flag["matrix"], symbols(self.flag["states"])
        if kind.startswith("jacobian"):
            return self.slopes(self.rates, states, self.values if kind == "jacobian" else self.dfe)
        F, V = self.split(states)
        if kind in ("F", "V"):
            return F if kind == "F" else V
        return V.inv(method="LU") if kind == "V_inverse" else F * V.inv(method="LU")

    def entry(self, row, column):
        place = self.flag["states"].split().index
        return self.matrix[place(row), place(column)] * (-1 if self.flag.get("negated") else 1)

    @cached_property
    def characteristic(self):
        return self.matrix.charpoly(sp.Dummy())

    def signed(self, printed, variable):
        """The characteristic polynomial, with the overall sign of the printed one."""
        theirs = self.formula(printed, keep=[symbol(variable)]).as_poly(symbol(variable))
        return -self.characteristic if theirs and theirs.LC() < 0 else self.characteristic

    def polynomial(self, printed, variable):
        return self.signed(printed, variable).eval(self.value(variable))

    def coefficient(self, printed, variable, power):
        return self.signed(printed, variable).nth(power)

    def endemic(self):
        """The witness's values of X_star, which must be an equilibrium with infection."""
        state = {x: self.values.get(symbol(f"{x}_star"), sp.S.Zero) for x in self.rates}
        require(self.rests(state), "the starred values are not an equilibrium")
        require(any(state[x] for x in self.model.gains), "the starred values have no infection")
        return state

    def totals(self):
        """The sums of states that never change."""
        groups = [symbols(names) for names in self.flag.get("conserved", [])]
        require(all(sp.cancel(sum(map(self.rates.get, group))) == 0 for group in groups), "a total changes")
        return groups

    def equilibria(self):
        """Every endemic equilibrium. Each of the flag's `faces` lists the states that are empty at one kind."""
        equations = [self.rates[x] for x in self.model.moving]
        equations += [sum(x - self.dfe[x] for x in group) for group in self.totals()]
        found = []
        for face in self.flag["faces"]:
            empty = {x: sp.S.Zero for x in self.rates if x in symbols(face) or x not in self.model.moving}
            unknowns = [x for x in self.rates if x not in empty]
            tops = [sp.numer(sp.cancel(equation.xreplace(empty))) for equation in equations]
            for root in positive_roots([sp.Poly(top, *unknowns, domain="QQ") for top in tops], unknowns):
                there, state = self.moved(root | empty), root | empty
                is_new = all(any(sign(state[x], other[x]) for x in state) for other in found)
                if is_new and self.rests(state) and all(map(there.holds, self.flag.get("ceilings", []))):
                    found.append(state)
        return found


def positive_roots(equations, unknowns):
    """Yield every positive root of some polynomials, by solving for one unknown at a time. Some may repeat."""
    def may_vanish(poly):
        return len({c > 0 for c in poly.coeffs()}) > 1

    choices = [[f for f, _ in p.factor_list()[1] if may_vanish(f)] for p in equations if not p.is_zero]
    if not all(choices):
        return
    require(choices, "the equilibria are not isolated")
    products = list(dict.fromkeys(reduce(operator.mul, factors).monic() for factors in choices))
    if len(unknowns) == 1:
        roots = sp.Poly(reduce(sp.Poly.gcd, products).as_expr(), *unknowns).real_roots()
        yield from ({unknowns[0]: number(root)} for root in set(roots) if root > 0)
        return
    steps = [(p, x) for p in products for x in unknowns if p.degree(x) == 1]
    if not steps:
        basis = [p.monic() for p in sp.groebner(products, *products[0].gens, order="lex", domain="QQ").polys]
        require(basis != products, "the equilibria could not be solved for")
        yield from positive_roots(basis, unknowns)
        return
    chosen, x = min(steps, key=lambda s: (may_vanish(s[0].diff(s[1])), s[0].total_degree(), s[0].length()))
    slope = chosen.diff(x)
    rest, others = chosen - slope * x, [p for p in products if p is not chosen]
    # With x first among the variables, the pseudo-remainder is what putting in x = -rest/slope leaves.
    order = [x, *(y for y in chosen.gens if y != x)]
    without = [p.reorder(*order).prem(chosen.reorder(*order)).reorder(*chosen.gens) for p in others]
    for root in positive_roots(without, [y for y in unknowns if y != x]):
        above, below = (number(p.as_expr().xreplace(root)) for p in (-rest, slope))
        if sign(above) * sign(below) > 0:
            yield root | {x: above / below}
    if may_vanish(slope):
        yield from positive_roots([*others, slope, rest], unknowns)


def admissible(model, flag):
    """Return the flag's point, once it is seen to meet every assumption and hypothesis."""
    witness, fixed = assigned(flag.get("witness", "")), flag.get("set", {})
    for name, value in witness.items():
        may_be_zero = name in model.rates or name.name.endswith("_star")
        require(value > 0 or (value == 0 and may_be_zero), f"{name} is not positive")
    values = witness | assigned(VALUES.get(flag.get("at"), ""))
    for _ in fixed:  # one set value may use another
        values |= {symbol(name): Point(model, {}, values).formula(text) for name, text in fixed.items()}
    point = Point(model, flag, values)
    for relation in flag.get("given", []):
        require(point.holds(relation), f"the hypothesis {relation} fails")
    if "witness" in flag and "at" not in flag:
        for relation in ASSUME:
            sides = [model.written(parse(side)) for side in re.split("[<>!=]+", relation)]
            unused = any(side.free_symbols - values.keys() for side in sides)
            require(unused or point.holds(relation), f"the assumption {relation} fails")
        if model.gains:
            point.spectral_radius()  # which tests the equilibrium, F and V
    if any(symbol(f"{x}_star") in witness for x in model.rates):
        point.endemic()
    return point


def differs(point, flag):
    if "faces" in flag:  # the claim is about every endemic equilibrium of a parameter set
        for state in point.equilibria():
            there = point.moved({symbol(f"{x}_star"): value for x, value in state.items()})
            if all(as_reported(there.value(row[2]), row[-1]) for row in flag["false"]):
                return "; ".join(is_false(there, *row) for row in flag["false"])
        raise Failed("no endemic equilibrium gives the reported value")
    found = [is_false(point, *row) for row in flag["false"]]
    return found[0] + (f", and {len(found) - 1} more" if found[1:] else "")


def is_false(point, left, op, right, *reported):
    b = point.value(right)
    require(as_reported(b, reported[-1]), f"the value is {short(b)}, and the report has {reported[-1]}")
    if op == "digits of":
        printed, unit = sp.Rational(left), sp.Integer(10) ** Decimal(left).as_tuple().exponent
        rounds = sign(abs(b - printed), unit / 2) <= 0
        truncates = b * printed >= 0 and sign(abs(b), abs(printed)) >= 0 > sign(abs(b), abs(printed) + unit)
        require(not rounds and not truncates, f"{short(b)} does give the printed {left}")
        return f"{short(b)} neither rounds nor truncates to {left}"
    a = point.value(left)
    if reported[0] == "not real":
        require(not a.is_real, "the printed formula is real here")
        return "the printed formula is not real here"
    require(as_reported(a, reported[0]), f"the value is {short(a)}, and the report has {reported[0]}")
    require(sign(a, b) not in SIGNS[op], f"{short(a)} {op} {short(b)} is true")
    return f"{short(a)} {op} {short(b)} is false"


def stability(point, flag):
    states = point.equilibria() if "faces" in flag else [point.endemic() if "endemic" in flag else point.dfe]
    for state in states:
        parts = [real for real, _ in eigenvalues(point.slopes(point.rates, point.model.moving, state))]
        for _ in point.totals():  # each conserved total adds an eigenvalue 0
            parts.remove(min(parts, key=abs))
        if sign(max(parts).evalf(DIGITS)) == {"stable": -1, "unstable": 1}[flag["found"]]:
            return f"it is {flag['found']}: the largest real part of an eigenvalue is {short(max(parts))}"
    raise Failed(f"the equilibrium is not {flag['found']}")


def count(point, flag):
    found = str(len(point.equilibria()))
    require(found == flag["found"] != flag["claimed"], f"the number of endemic equilibria is {found}")
    return f"the number of endemic equilibria is {found}, not {flag['claimed']}"


def main():
    sys.setrecursionlimit(20000)
    sys.stdout.reconfigure(errors="backslashreplace")
    print(" ".join(TITLE.split()))
    failures, model = 0, cache(Model)
    for flag in FLAGS:
        try:
            point = admissible(model(flag.get("model", "as declared")), flag)
            outcome, text = "ok    ", globals()[flag["check"]](point, flag)
        except Exception as error:
            outcome, text, failures = "FAILED", error if type(error) is Failed else repr(error), failures + 1
        print(outcome, ascii(flag["id"])[1:-1] + ":", text, flush=True)
    print(f"{len(FLAGS) - failures} of {len(FLAGS)} flags are reproduced.")
    edited = zlib.crc32(ascii([TITLE, EQUATIONS, DEFINE, ASSUME, VALUES, MODELS, FLAGS]).encode()) != SEAL
    if edited:
        print("The data were edited after the report was written.")
    return 1 if failures or edited else 0


if __name__ == "__main__":
    sys.exit(main())
