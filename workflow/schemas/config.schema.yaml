$schema: https://json-schema.org/draft/2020-12/schema
description: The workflow's config. Each study's schema.yaml adds its sections, and config/README.md explains them.

$defs:
  count: {type: integer, minimum: 1}
  name: {type: string, pattern: "^[A-Za-z0-9_-]+$"}
  words: {type: array, items: {type: string}}
  setting:
    description: p/n, with p of at least 6 and n of at least 20
    type: string
    pattern: "^([6-9]|[1-9][0-9]+)/([2-9][0-9]|[1-9][0-9]{2,})$"
  settings: {type: array, minItems: 1, uniqueItems: true, items: {$ref: "#/$defs/setting"}}
  repeated:
    description: A section with nothing but its repetitions
    type: object
    additionalProperties: false
    properties:
      repetitions: {$ref: "#/$defs/count"}
      chunk_size: {$ref: "#/$defs/count"}
  sizes: {type: array, minItems: 1, uniqueItems: true, items: {type: integer, minimum: 20}}

type: object
additionalProperties: false
properties:
  run: {$ref: "#/$defs/name"}
  from_stored: {type: boolean}
  seed: {type: integer, minimum: 0}
