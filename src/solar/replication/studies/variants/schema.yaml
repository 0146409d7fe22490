variants: {$ref: "#/$defs/repeated"}
