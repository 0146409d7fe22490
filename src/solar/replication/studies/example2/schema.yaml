example2:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
    sizes: {$ref: "#/$defs/sizes"}
rules: {$ref: "#/$defs/repeated"}
