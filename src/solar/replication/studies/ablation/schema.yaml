ablation:
  type: object
  additionalProperties: false
  properties:
    repetitions: {$ref: "#/$defs/count"}
    chunk_size: {$ref: "#/$defs/count"}
    settings: {$ref: "#/$defs/settings"}
