id: assert-in-typescript
language: typescript
severity: error
rule: { kind: import_attribute, regex: '^assert' }
---
# The JavaScript grammar has no node for `assert`.
id: assert-in-javascript
language: javascript
severity: error
rule: { kind: import_statement, regex: '["'']\s*assert\b' }
---
id: assert-in-tsx
language: tsx
severity: error
rule: { kind: import_attribute, regex: '^assert' }
