openapi: 3.1.0
info: {title: Tracker, version: "1"}
servers:
  - url: https://{host}/{version}
    variables: {host: {default: tracker.example}, version: {default: v2}}
paths:
  /projects/{id}:
    get:
      responses:
        "200":
          content:
            application/json:
              schema: {properties: {data: {$ref: "#/components/schemas/Project"}}}
          links:
            lead: {operationId: user, parameters: {name: "$response.body#/data/lead/login"}}
            leader: {operationId: user, parameters: {name: "$response.body#/data/lead/login"}}
            odd: {operationId: user, parameters: {name: $request.header.X}}
  /projects/{id}/bugs:
    get:
      parameters: [{name: cursor, in: query, schema: {type: string}}]
      responses:
        "200":
          content:
            application/json:
              schema:
                properties:
                  bugs: {type: array, items: {$ref: "#/components/schemas/Bug"}}
                  labels: {type: array, items: {$ref: "#/components/schemas/Project"}}
                  meta: {properties: {next_cursor: {type: [string, "null"]}}}
  /projects/{id}/bugs/{bug_number}:
    get:
      responses:
        "200": {content: {application/json: {schema: {$ref: "#/components/schemas/Bug"}}}}
  /projects/{id}/bugs/{bug_number}/close:
    post: {responses: {"204": {}}}
  /projects/{id}/bugs/{bug_number}/notes:
    get: {responses: {"200": {}}}
  /users/{name}:
    get: {operationId: user, responses: {"200": {}}}
  /a/tags:
    get: {responses: {"200": {}}}
  /b/tags:
    get: {responses: {"200": {}}}
components:
  schemas:
    Project:
      properties: {id: {type: integer}, parent: {$ref: "#/components/schemas/Project"}}
    Bug:
      allOf:
        - $ref: "#/components/schemas/Project"
        - $ref: "#/components/schemas/Bug"
        - properties: {number: {type: integer}, user_id: {type: string}}
