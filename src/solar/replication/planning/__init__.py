"""From a config to jobs. Functions are named, not imported, so planning loads no numerical library."""
