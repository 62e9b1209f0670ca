"""Prints the cell-steps a second of Finitewave on one thread, each time that a line names a model."""

import sys
import time

import finitewave

SIDE = 200


def prepared(name: str) -> finitewave.CardiacModel:
    model = {"fk": finitewave.FentonKarma2D, "lr": finitewave.LuoRudy912D}[name]()
    # Finitewave keeps a border of empty cells around the tissue.
    model.cardiac_tissue = finitewave.CardiacTissue2D([SIDE + 2, SIDE + 2])
    model.dt, model.dr, model.prog_bar = {"fk": 0.1, "lr": 0.005}[name], 0.25, False
    model.stim_sequence = finitewave.StimSequence()
    model.stim_sequence.add_stim(finitewave.StimVoltageCoord2D(0, {"fk": 1, "lr": 10}[name], 0, SIDE // 2, 0, SIDE))
    # The first steps compile its kernels.
    model.t_max = 10 * model.dt
    model.run(num_of_threads=1)
    return model


def rate(model: finitewave.CardiacModel, steps: int) -> float:
    first_step = model.step
    model.t_max = model.t + steps * model.dt
    start_s = time.perf_counter()
    model.run(initialize=False, num_of_threads=1)
    return (model.step - first_step) * SIDE * SIDE / (time.perf_counter() - start_s)


models = {name: prepared(name) for name in ("fk", "lr")}
for line in sys.stdin:
    print(rate(models[line.strip()], {"fk": 500, "lr": 100}[line.strip()]), flush=True)
