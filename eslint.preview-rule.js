/** Whether an expression is the `text` of a `Preview`, which is the only type with both of these members. */
function isPreviewText(node, services) {
  const member = node.type === 'ChainExpression' ? node.expression : node;
  if (member.type !== 'MemberExpression' || member.property.name !== 'text') return false;
  const holder = services.getTypeAtLocation(member.object).getNonNullableType();
  return ['expandable', 'fingerprint'].every((name) => holder.getProperty(name));
}

/** An ESLint rule. A preview can be cut, redacted or blanked, so equal texts do not mean equal values. */
export const noComparedPreview = {
  meta: { messages: { compared: 'A preview is for people. Compare values with analysis/values/compare.ts.' } },
  create: ({ sourceCode, report }) => ({
    'BinaryExpression[operator=/^[!=]==$/]'(node) {
      if ([node.left, node.right].some((side) => isPreviewText(side, sourceCode.parserServices)))
        report({ node, messageId: 'compared' });
    },
  }),
};
