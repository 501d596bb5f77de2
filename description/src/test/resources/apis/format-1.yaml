hypertrail: 1
base: /api
x-shared: &shared
  links:
    customer: /customers/{customerId}
links:
  author: /users/{author.login}
paths:
  /:
    links: {orders: /orders}
  /orders:
    members: result.rows
    paging: offset:at
    item: /orders/{id}
    verify: true
  /orders/{id}:
    <<: *shared
    unwrap: order
