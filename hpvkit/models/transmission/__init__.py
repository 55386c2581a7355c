"""The compartmental model of HPV transmission, lesions, cancer and screening.

It follows the share of each birth cohort in each state, one HPV type at a time. The disease is a table of states and
moves, a `Design`, and the same code runs every table. Read the files in this order:

1. `parameters.py` turns the table's yearly rates into chances in one step.
2. `mixing.py` says who has sex with whom.
3. `solver.py` names what goes into a solver and what comes out.
4. `plain.py` is the solver that is written to be read. It holds the model's equations.
5. `disease.py` takes infections through screening to lesions, cancers and deaths.
6. `engine.py` puts these together, and `counting.py` turns its rates into counts.
7. `equilibrium.py` and `kernel.py` are the same equations, compiled for speed. You may leave them for later.

A `TransmissionModel` first settles each type at its equilibrium. A run, which is a call of its `rates`, then goes

    vaccination --spread--> new infections --follow--> new cancers --follow--> diagnoses and deaths

Screening acts in both calls of `follow`. `parameters.Method` describes the one other way in which a run may go.

An array's axes are written in brackets, as in [year, group, age]. A group or stratum axis of length 1 serves all.

    year        the calendar years of the run
    step        the equal parts of a year
    age         single years, from 0 to 100
    sex         women, then men
    class       the classes of sexual activity
    band        the age bands by which partners are chosen
    pool        a band and a class together, numbered band x classes + class
    protection  unprotected, then protected by a vaccine; the second is left out where nobody is
    group       women who differ in which screening reaches them, from the hardest to reach
    phase       today's screening, then the strategy's
    stratum     women without HIV, then with it; the second is left out where HIV is rare
    treatment   untreated HIV, then treated
    type        the HPV types
    state       the table's states
    move        the table's moves
    count       what is counted of those moves, such as new cancers or deaths
    finding     what a test could find: an infection, then a lesion
    kind        the findings of other types, then those of types 16 and 18, as in `pathway.py`
"""
