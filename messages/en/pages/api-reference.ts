export const apiReference = {
  query: "Query",
  body: "Body",
  answer: "Answer",
  title: "Roomwire API",
  introduction:
    "Routes are under /api/v1 and take “Authorization: Bearer '<'key>”; … stands for /properties/'{property}'. Dates are YYYY-MM-DD, and money is a decimal string. Any write takes an Idempotency-Key header.",
  document: "OpenAPI document",
} as const;
