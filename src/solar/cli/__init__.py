"""The ``solar`` command."""
