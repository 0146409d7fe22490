import io

import pytest

from solar import TableError, read_table
from solar.data.alerts import Notes
from solar.reading.encoding import as_utf8

# Symbols and short words, which look like the wrong encoding to a detector that expects prose.
WESTERN = ["é,y\n1,2\n", "£;m²;±\n?;-;<1\n", "µg/m³|°C|‰\n½|§|×\n", "x,y\n" + "1.5,2\n" * 2000 + "é,1\n"]
WORLDWIDE = ["价格,面积\n1,2\n3,4\n", "😀,≥,y\n→,✓,1\n", "x,y\n\x1b\x07,1\n", "coding: cp1252,é\n1,2\n"]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "utf-32-be"]
)
def test_unicode_is_read_without_a_notice(encoding):
    notes = Notes()
    for text in WESTERN + WORLDWIDE:
        assert as_utf8(text.encode(encoding), None, notes).decode() == text
    assert not notes


@pytest.mark.parametrize("text", WESTERN, ids=range(len(WESTERN)))
def test_windows_text_is_read_with_a_notice(text):
    notes = Notes()
    assert as_utf8(text.encode("cp1252"), None, notes).decode() == text
    assert "--encoding" in notes[0]


def test_another_encoding_needs_the_flag_and_says_so():
    data = "цена,y\n1,2\n3,5\n".encode("cp1251")
    assert "--encoding" in read_table(io.BytesIO(data), "y").notes[0]
    with pytest.raises(TableError, match=r"no column 'цена'.*--encoding"):
        read_table(io.BytesIO(data), "цена")
    table = read_table(io.BytesIO(data), "цена", encoding="cp1251")
    assert table.y.tolist() == [1, 3] and not table.notes


@pytest.mark.parametrize("padding", ["", "0"], ids=["odd", "even"])
def test_bytes_that_fit_no_encoding_are_refused_at_any_length(padding):
    with pytest.raises(TableError, match="--encoding"):
        as_utf8(f"面積、駅,y\n1,2{padding}\n".encode("shift_jis"), None, Notes())
