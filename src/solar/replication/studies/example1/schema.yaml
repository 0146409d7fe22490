example1: {$ref: "#/$defs/repeated"}
selective: {$ref: "#/$defs/repeated"}
