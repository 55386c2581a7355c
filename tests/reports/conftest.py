import pytest

from hpvkit.publish.document import html
from hpvkit.reports.blocks import Chart, Sheet


@pytest.fixture
def page_of():
    """Gives the HTML of some blocks. A chart is made and gives its title, but is not drawn."""

    def markup(block):
        if isinstance(block, Chart):
            return f"<figure>{block.draw(block.data, **block.options).title}</figure>"
        return html(block)

    return lambda blocks: "".join(map(markup, blocks))


@pytest.fixture
def sheets_of():
    """Gives the sheets among some blocks, by name."""
    return lambda blocks: {block.name: block for block in blocks if isinstance(block, Sheet)}
