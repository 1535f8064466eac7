const postcss = require('./package/lib/postcss.js');

const css = `@media (min-width: 1px) { a, b { color: red !important; margin: 0 1px } }
/* note */ .c { --x: { a: b }; top: 0 } @import "d.css";`;
const plugin = {
  postcssPlugin: 'example',
  Once(root, { result }) {
    root.walkRules(/a/, (rule) => rule.cloneBefore({ selector: rule.selectors.join(' ') }));
    root.walkComments((comment) => comment.remove());
    root.append({ selector: 'e' }, 'f { left: 0 }');
    root.first.warn(result, 'look', { word: 'media' });
  },
  Declaration: {
    margin(declaration) {
      declaration.replaceWith({ prop: 'top', value: postcss.list.space(declaration.value)[0] });
    },
  },
  AtRuleExit: (rule) => rule.next(),
};
postcss([plugin])
  .process(css, { from: 'a.css', map: { inline: true } })
  .css.trim();
postcss([plugin, (root) => root.walkDecls((declaration) => declaration.raw('between'))])
  .process(css, { from: 'a.css' })
  .then((result) => result.warnings().map((warning) => warning.toString()));
postcss.fromJSON(postcss.parse(css).toJSON()).toString();
try {
  postcss.parse('a { b');
} catch (error) {
  error.showSourceCode(false);
}
