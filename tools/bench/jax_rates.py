"""The three cell models in plain JAX, in f32 on a 200 x 200 torus, pinned to one core.

Prints the cell-steps a second each time that a line names a model. No step branches, so its speed does not depend on
what the tissue is doing.
"""

import os
import sys
import time
from typing import Callable, NamedTuple

# Before JAX starts, since it sizes its thread pool by the cores that it may use.
if hasattr(os, "sched_setaffinity"):
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})

import jax
import jax.numpy as jnp
from jax import Array

CELLS = 200
DX_CM = 0.025
STEPS_A_CALL = 500
LEAST_SECONDS = 0.4

State = tuple[Array, ...]


def spread(voltage: Array, diffusion_cm2_per_ms: float) -> Array:
    """The part of dV/dt that diffusion gives. Slices of one padded array are faster than four rolls."""
    padded = jnp.pad(voltage, 1, mode="wrap")
    neighbours = padded[:-2, 1:-1] + padded[2:, 1:-1] + padded[1:-1, :-2] + padded[1:-1, 2:]
    return (neighbours - 4 * voltage) * (diffusion_cm2_per_ms / DX_CM**2)


def step_fenton_karma(state: State, dt_ms: float) -> State:
    u, v, w = state
    fires = u >= 0.13
    fast_inward = v * (u - 0.13) * (1 - u) * (1 / 0.45)
    slow_inward = w * (1 + jnp.tanh(10 * (u - 0.85))) * (1 / (2 * 29))
    du = spread(u, 0.0005) + slow_inward + jnp.where(fires, fast_inward - 1 / 33.25, u * (-1 / 12.5))
    dv = jnp.where(fires, v * (-1 / 13.03), (1 - v) * jnp.where(u >= 0.04, 1 / 19.6, 1 / 1250))
    dw = jnp.where(fires, w * (-1 / 800), (1 - w) * (1 / 40))
    return u + dt_ms * du, v + dt_ms * dv, w + dt_ms * dw


def step_aliev_panfilov(state: State, dt_ms: float) -> State:
    u, v = state
    du = spread(u, 0.000135) - u * (8 * (u - 0.1) * (u - 1) + v) * (1 / 12.9)
    dv = (0.01 + 0.07 * v / (u + 0.3)) * (8 * u * (1.1 - u) - v) * (1 / 12.9)
    return u + dt_ms * du, v + dt_ms * dv


def luo_rudy_rates(mv: Array) -> list[tuple[Array, Array]]:
    """The opening and the closing rate of m, h, j, d, f and x."""

    def grown(slope: float, shift_mv: float) -> Array:
        return jnp.exp(slope * (mv + shift_mv))

    is_low = mv < -40
    # 0/0 is avoided by a step aside.
    past_m = jnp.where(jnp.abs(mv + 47.13) < 1e-3, 1e-3, mv + 47.13)
    m = 0.32 * past_m / (1 - jnp.exp(-0.1 * past_m)), 0.08 * grown(-1 / 11, 0)
    h_low = 0.135 * grown(-1 / 6.8, 80), 3.56 * grown(0.079, 0) + 3.1e5 * grown(0.35, 0)
    h_high = 0.0, (1 / 0.13) / (1 + grown(-1 / 11.1, 10.66))
    j_low = (
        -(127140 * grown(0.2444, 0) + 3.474e-5 * grown(-0.04391, 0)) * (mv + 37.78) / (1 + grown(0.311, 79.23)),
        0.1212 * grown(-0.01052, 0) / (1 + grown(-0.1378, 40.14)),
    )
    j_high = 0.0, 0.3 * grown(-2.535e-7, 0) / (1 + grown(-0.1, 32))
    h = tuple(jnp.where(is_low, low, high) for low, high in zip(h_low, h_high))
    j = tuple(jnp.where(is_low, low, high) for low, high in zip(j_low, j_high))
    d = 0.095 * grown(-0.01, -5) / (1 + grown(-0.072, -5)), 0.07 * grown(-0.017, 44) / (1 + grown(0.05, 44))
    f = 0.012 * grown(-0.008, 28) / (1 + grown(0.15, 28)), 0.0065 * grown(-0.02, 30) / (1 + grown(-0.2, 30))
    x = 0.0005 * grown(0.083, 50) / (1 + grown(0.057, 50)), 0.0013 * grown(-0.06, 20) / (1 + grown(-0.04, 20))
    return [m, h, j, d, f, x]


def step_luo_rudy(state: State, dt_ms: float) -> State:
    mv, calcium, *gates = state
    m, h, j, d, f, x = gates
    sodium = 16 * m * m * m * h * j * (mv - 54.4)
    slow_inward = 0.052 * d * f * (mv + 82.3 + 13.0287 * jnp.log(calcium))
    past_x = jnp.where(jnp.abs(mv + 77) < 1e-3, 1e-3, mv + 77)
    inactivation = 2.837 * (jnp.exp(0.04 * past_x) - 1) / (past_x * jnp.exp(0.04 * (mv + 35)))
    potassium = 0.423 * x * inactivation * (mv + 77.61)
    drive = mv + 87.95
    k1_opening = 1.02 / (1 + jnp.exp(0.2385 * (drive - 59.215)))
    k1_closing = (0.49124 * jnp.exp(0.08032 * (drive + 5.476)) + jnp.exp(0.06175 * (drive - 594.31))) / (
        1 + jnp.exp(-0.5143 * (drive + 4.753))
    )
    rectifier = 0.6047 * drive * k1_opening / (k1_opening + k1_closing)
    plateau = 0.0183 * drive / (1 + jnp.exp((7.488 - mv) * (1 / 5.98)))
    outward = sodium + slow_inward + potassium + rectifier + plateau + 0.03921 * (mv + 59.87)

    def rush_larsen(gate: Array, opening: Array, closing: Array) -> Array:
        steady = opening / (opening + closing)
        return steady - (steady - gate) * jnp.exp(-dt_ms * (opening + closing))

    return (
        mv + dt_ms * (spread(mv, 0.001) - outward),
        calcium + dt_ms * (0.07 * (1e-7 - calcium) - 1e-7 * slow_inward),
        *(rush_larsen(gate, *rates) for gate, rates in zip(gates, luo_rudy_rates(mv))),
    )


class Model(NamedTuple):
    step: Callable[[State, float], State]
    dt_ms: float
    rest: tuple[float, ...]
    excited: float


MODELS = {
    "fk": Model(step_fenton_karma, 0.1, (0, 1, 1), 1),
    "lr": Model(step_luo_rudy, 0.1, (-84.66, 1.4545e-7, 1.635e-3, 0.9837, 0.9898, 2.949e-3, 1, 5.581e-3), 10),
    "ap": Model(step_aliev_panfilov, 0.25, (0, 0), 1),
}


def timer_of(model: Model) -> Callable[[], float]:
    """Compiles the model, and checks that a wave leaves the excited band."""
    band = CELLS // 5
    voltage, *others = (jnp.full((CELLS, CELLS), value, jnp.float32) for value in model.rest)
    start = (voltage.at[:band].set(model.excited), *others)
    advance = jax.jit(lambda first: jax.lax.fori_loop(0, STEPS_A_CALL, lambda _, it: model.step(it, model.dt_ms), first))
    reached = advance(start)[0]
    if not (jnp.isfinite(reached).all() and reached[band + 10, 0] > 0.5 * (model.rest[0] + model.excited)):
        sys.exit(f"{model.step.__name__} carries no wave")

    def rate() -> float:
        start_s = time.perf_counter()
        calls = 0
        while time.perf_counter() - start_s < LEAST_SECONDS:
            jax.block_until_ready(advance(start))
            calls += 1
        return calls * STEPS_A_CALL * CELLS * CELLS / (time.perf_counter() - start_s)

    return rate


timers = {name: timer_of(model) for name, model in MODELS.items()}
for line in sys.stdin:
    print(timers[line.strip()](), flush=True)
