"""The main job in its steps: take the folder in, settle the notices, publish the outputs.

Each step can be cut short and done again. Intake only fills a cache, settling is one transaction, an output is
replaced whole, and a run counts as reported only once all its outputs are in place.
"""
