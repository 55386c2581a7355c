"""The compartmental model of HPV transmission, lesions, cancer and screening.

It follows the share of each birth cohort in each state, one HPV type at a time. The disease is a table of states and
moves, and the same code runs every table. Read in this order:

1. `data/natural_history.yaml`, at the top of the repository, is one such table. With the types, and the figures on
   behaviour and screening, it makes a `Design`. `design.py`, in the folder above, names each part.
2. `solver.py` names what goes into a solver and what comes out. Its `Table` lists moves, each with a source, a
   target and a chance. Above, `rounds.py` says who is tested when, and `protection.py` who is protected by a vaccine.
3. `plain.py` is the solver that is written to be read. It holds the model's equations.
4. `mixing.py` says who has sex with whom.
5. `parameters.py` turns the design's yearly rates into a `Table` of chances in one step.
6. `disease.py` takes infections to lesions, cancers and deaths. `pathway.py`, above, says what follows a test.
7. `engine.py` puts these together, and `counting.py` turns its rates into counts.

Two files are compiled for speed, and you may leave them for later. `kernel.py` does what `plain.py` does.
`equilibrium.py` finds where a run starts: `settle` finds the transmissibility that gives a type its prevalence, and
`steady` follows one cohort through a life in which nothing changes.

A `TransmissionModel` first settles each type at its equilibrium. A run, which is a call of its `rates`, then goes

    vaccination --spread--> new infections --follow--> new cancers --follow--> diagnoses and deaths

Screening acts in both calls of `follow`. `parameters.Method` describes the one other way in which a run may go.

An array's axes are written in brackets, as in [year, group, age]. A group or stratum axis of length 1 stands for
all of them: it is the same for each in an input, and it is their weighted mean in a result.

    year        the calendar years of the run
    step        the equal parts of a year
    age         single years, from 0 to 100
    cohort      the years of birth
    offer       the products that today's vaccination and a strategy's give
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
    state       for a woman: susceptible, the table's states, immune and cancer. Men and cancers have their own
    move        the table's moves
    count       what is counted of those moves, such as new cancers or deaths
    finding     what a test could find: an infection, then a lesion
    kind        the findings of other types, then those of types 16 and 18. `pathway.py` puts the healthy first
"""
