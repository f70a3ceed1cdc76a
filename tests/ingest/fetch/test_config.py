import re
from importlib.resources import files
from typing import get_args

import pytest

from ingest.fetch.config import Manners, SourceConfig, load_config
from ingest.fetch.errors import ConfigError
from tests.sites import pdf, write_config


@pytest.fixture
def load(tmp_path):
    def load(text):
        (tmp_path / "sources.toml").write_text(text)
        return load_config(tmp_path / "sources.toml")

    return load


def test_a_file_overrides_only_the_keys_that_it_sets(load):
    defaults = load_config(None).sources
    sources = load('[kinds.search]\nhit = "a.all"\n[sources.eurex_circulars]\nhit = "a.own"').sources
    assert sources["eurex_circulars"] == defaults["eurex_circulars"].model_copy(update={"hit": "a.own"})
    assert sources["eurex_corporate_actions"].hit == "a.all"
    assert sources["borsa_italiana"] == defaults["borsa_italiana"]


def test_the_built_in_file_explains_every_key_and_gives_the_true_defaults():
    comments = "".join(re.findall(r"^#.*\n", files("ingest.fetch").joinpath("sources.toml").read_text(), re.M))
    for table in (Manners, *get_args(SourceConfig)):
        for key, field in table.model_fields.items():
            is_number = isinstance(field.default, int | float)
            assert re.search(rf" {key} = {field.default:g} " if is_number else rf" {key}\b", comments), key


def test_a_built_in_name_can_be_given_another_kind(load):
    config = load('[sources.borsa_italiana]\nkind = "feed"\naddress = "https://news.invalid/rss"')
    assert config.sources["borsa_italiana"].address == "https://news.invalid/rss"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("[http", "is not TOML"),
        ("[http]\ndelay = 1", "http.delay: Extra inputs"),
        ("[http]\nretries = -1", "http.retries"),
        ("[http]\ndelay_seconds = nan", "http.delay_seconds"),
        ('[http]\ncontact = "a\\nb"', "http.contact"),
        ("sources = 1", "sources"),
        ("kinds = 1", "kinds: Input should be"),
        ('[kinds.serach]\nhit = "a"', "kinds.serach"),
        ('[sources.eurex]\nsite = "https://a.invalid"', "eurex is a group"),
        ('[sources.borsa_italiana]\ntable = "table["', r"sources.borsa_italiana.table: .* is not a CSS selector"),
        ('[sources.borsa_italiana]\nsite = "a.invalid"', "not an http or https address"),
        ('[sources.borsa_italiana]\nlisting = "/all.htm"', "year"),
        ('[sources.borsa_italiana]\nhosts = ["https://a.invalid"]', "is not a host"),
        ('[sources.eurex_circulars]\npage_key = "x"', "one group"),
        ('[sources.mine]\nkind = "list"', "needs `addresses` or `file`"),
        ('[sources.mine]\nkind = "ftp"', "'archive', 'search', 'feed', 'list'"),
        ('[sources."../up"]\nkind = "list"\nfile = "a"', "should match pattern"),
    ],
)
def test_a_mistake_is_named(load, text, message):
    with pytest.raises(ConfigError, match=message):
        load(text)


def test_a_missing_file_is_not_taken_for_the_defaults(tmp_path):
    with pytest.raises(ConfigError, match="cannot be read"):
        load_config(tmp_path / "absent.toml")


def test_unknown_names_are_refused(load):
    config = load('[groups]\nmine = ["nowhere"]')
    with pytest.raises(ConfigError, match="The sources are: borsa_italiana, eurex, "):
        config.select(["borsa"])
    with pytest.raises(ConfigError, match="'nowhere', which is not a source"):
        config.select(["mine"])


def test_the_workspace_has_a_configuration_unless_another_is_named(night, server, tmp_path):
    server.pages |= {"/own.pdf": pdf("own"), "/named.pdf": pdf("named")}
    source = '[sources.mine]\nkind = "list"\naddresses = ["{}/{}.pdf"]'
    night.configure(source.format(server.url, "own"))
    night.config = None
    assert night("mine").new[0].read_bytes() == pdf("own")
    night.config = write_config(tmp_path / "named.toml", server, source.format(server.url, "named"))
    assert night("mine").new[0].read_bytes() == pdf("named")
