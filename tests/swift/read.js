// Prints, as JSON, what swift-parser reads from each file named on standard input: its type, sender and fields.
const fs = require('fs');
const { SwiftParser } = require('swift-parser');

const parser = new SwiftParser();
const messages = fs.readFileSync(0, 'utf8').split('\n').filter(Boolean).map(file => {
  let message;
  parser.parse(fs.readFileSync(file, 'latin1'), (error, ast) => {
    if (error) {
      throw new Error(`${file}: ${error.message}`);
    }
    message = {
      file,
      type: ast.block2.msgType,
      sender: ast.block1.receivingLtId,
      fields: ast.block4.fields.map(field => ({ tag: field.type + field.option, parts: field.ast })),
    };
  });
  return message;
});
console.log(JSON.stringify(messages));
