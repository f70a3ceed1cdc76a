"""Rules of the message definition and of bookkeeping, which the schema cannot see."""


def texts(element, path):
    return [found.text for found in element.iterfind(".//" + "/".join(f"{{*}}{name}" for name in path.split("/")))]


def broken_rules(message):
    is_name_change = texts(message, "EvtTp/Cd") == ["CHAN"] and texts(message, "ChngTp/Cd") == ["NAME"]
    if bool(texts(message, "NewCpnyNm")) != is_name_change:
        yield "a new name goes with CHAN and NAME, and only with them"
    options = message.findall(".//{*}CorpActnOptnDtls")
    is_elective = texts(message, "MndtryVlntryEvtTp/Cd") != ["MAND"] and texts(message, "NtfctnId")
    if (options or is_elective) and texts(message, "DfltOptnInd").count("true") != 1:
        yield "one option is the default"
    if len(set(texts(message, "OptnNb"))) != len(options):
        yield "each option has its own number"
    for option in options:
        sides = texts(option, "SctiesMvmntDtls/CdtDbtInd")
        if texts(option, "NewToOd") and sides != ["DBIT", "CRDT"]:
            yield "an exchange debits the old shares"
        if texts(option, "AddtlQtyForExstgScties") and "DBIT" in sides:
            yield "additional shares leave the old ones"
        if texts(option, "OptnTp/Cd")[0] in ("NOAC", "LAPS") and texts(option, "CdtDbtInd"):
            yield "doing nothing moves nothing"
