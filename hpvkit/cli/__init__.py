"""The hpvkit command. Each command imports what it needs when it runs, so that --help is quick."""

import os
import sys
import warnings
from typing import Annotated, NoReturn

import typer

from hpvkit import __version__
from hpvkit.checks import InputError
from hpvkit.cli import analyses, data, plan, publishing, study_lao, study_one_dose, study_taiwan, template, validate

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)
for command in (
    plan.plan,
    publishing.book,
    publishing.report,
    analyses.impact,
    analyses.icer,
    template.template,
    validate.validate,
    data.data,
    data.results,
    publishing.notebooks,
):
    app.command()(command)
app.command(context_settings={"allow_extra_args": True, "ignore_unknown_options": True})(publishing.lab)

studies = typer.Typer(help="Run a published study again.", rich_markup_mode=None)
for command in (study_taiwan.taiwan, study_lao.lao, study_one_dose.one_dose):
    studies.command()(command)
app.add_typer(studies, name="study")


@studies.callback(invoke_without_command=True)
def list_studies(context: typer.Context) -> None:
    if context.invoked_subcommand is None:
        print(context.get_help())


@app.callback(invoke_without_command=True)
def overview(
    context: typer.Context, version: Annotated[bool, typer.Option("--version", help="Show the version.")] = False
) -> None:
    """The modelling and economics of HPV vaccination and cervical screening."""
    if version or context.invoked_subcommand is None:
        print(f"hpvkit {__version__}" if version else context.get_help())
        raise typer.Exit


def main() -> NoReturn:
    """Run a command. A user's mistake gets one sentence and exit status 2."""
    warnings.showwarning = lambda message, *_, **__: print(f"Warning: {message}", file=sys.stderr)
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(encoding="utf-8")  # Windows would otherwise pipe in a code page
    try:
        status = app(standalone_mode=False, prog_name="hpvkit")
        sys.stdout.flush()
    except InputError as error:
        _stop(str(error))
    except BrokenPipeError:  # the reader, such as head, has seen enough
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        status = 0
    except OSError as error:
        _stop(f"Cannot use {error.filename2 or error.filename or 'a file'}: {str(error.strerror).lower()}.")
    except Exception as error:
        if not hasattr(error, "format_message"):  # only the command line parser's errors have it
            raise
        _stop(error.format_message())
    sys.exit(status)


def _stop(sentence: str) -> NoReturn:
    print(sentence, file=sys.stderr)
    sys.exit(2)
