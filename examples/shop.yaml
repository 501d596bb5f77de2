hypertrail: 1
base: /shop
paths:
  /:
    links:
      orders: /orders
  /orders:
    members: rows
    paging: offset:at
    item: /orders/{id}
  /orders/{id}:
    unwrap: order
    links:
      customer: /customers/{customerId}
      items: /items?orderId={id}
