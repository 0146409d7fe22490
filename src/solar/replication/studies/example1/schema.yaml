example1:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
