"""The individual-based model: people, partnerships and 18 HPV types.

Cancer is too rare to count well, so the noise is controlled twice. All strategies are run on the same people with
the same random numbers. And each exposure adds its chance of infection, and then of cancer, in place of a 0 or a 1.

Read `layout.py`, `biology.py`, `kernel.py`, `society.py`, `burn_in.py` and `engine.py`, in that order. The axes are
those of `models/transmission/`, with `person` and `strategy` besides. Here a type is always a single type.
"""
