"""Which proxy, if any, the machine's settings choose for an address."""

import urllib.request
from contextlib import suppress
from ipaddress import ip_address, ip_network

import httpx

from ingest.fetch.addresses import has_host
from ingest.fetch.errors import SourceDownError

_SCHEMES = ("http", "https", "socks5", "socks5h")
_DEFAULT_PORTS = {"http": 80, "https": 443}


def proxy_for(url: httpx.URL) -> httpx.URL | None:
    """By the environment, or else by the system's settings on Windows and macOS.

    httpx would do this itself, but it refuses to start if NO_PROXY holds an IPv6 range, and ignores an IPv4 one.
    """
    settings = urllib.request.getproxies()
    scheme = url.scheme if settings.get(url.scheme) else "all"
    if not settings.get(scheme):
        return None
    if "no" in settings:
        is_exempt = any(_exempts(rule, url) for rule in settings["no"].lower().replace(",", " ").split())
    else:
        is_exempt = bool(urllib.request.proxy_bypass(url.host))
    return None if is_exempt else _parsed(settings[scheme].strip(), f"{scheme.upper()}_PROXY")


def _exempts(rule: str, url: httpx.URL) -> bool:
    """One entry of NO_PROXY: `*`, an IP address or a range of them, or a domain. A port or a scheme narrows it."""
    if rule == "*":
        return True
    rule = rule.removeprefix(f"{url.scheme}://")
    with suppress(ValueError):
        return ip_address(url.host) in ip_network(rule.strip("[]"), strict=False)
    name = rule.removesuffix(f":{url.port or _DEFAULT_PORTS[url.scheme]}").lstrip("*.").strip("[]")
    return url.host == name or url.host.endswith(f".{name}")


def _parsed(setting: str, variable: str) -> httpx.URL:
    """The error does not quote the setting, which may hold a password."""
    with suppress(httpx.InvalidURL, ValueError):
        proxy = httpx.URL(setting if "://" in setting else f"http://{setting}")
        if proxy.scheme == "socks":  # as GNOME writes it
            proxy = proxy.copy_with(scheme="socks5")
        if proxy.scheme in _SCHEMES and has_host(proxy):
            return proxy
    raise SourceDownError(f"{variable} cannot be used: write it as http://HOST:PORT or socks5://HOST:PORT")
