package formula

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/efp"
)

// node is a step of a formula: a call, an operator, a reference or a constant.
type node struct {
	function, operator, reference string
	args                          []*node
	constant                      value
}

// precedence lists the operators from the loosest to the tightest.
var precedence = [][]string{{"=", "<>", "<", "<=", ">", ">="}, {"&"}, {"+", "-"}, {"*", "/"}, {"^"}}

type parser struct {
	tokens []efp.Token
	failed bool
}

// parse returns the steps of a formula, or nil if it is not understood.
func parse(text string) (root *node) {
	const longest = 8192 // as in Excel
	if len(text) > longest {
		return nil
	}
	tokenizer := efp.ExcelParser()
	p := parser{tokens: tokenizer.Parse(text)}
	if p.peek().TValue == "=" {
		p.take()
	}
	root = p.expression(0)
	if p.failed || len(p.tokens) > 0 {
		return nil
	}
	return root
}

func (p *parser) peek() efp.Token {
	if len(p.tokens) == 0 {
		return efp.Token{}
	}
	return p.tokens[0]
}

func (p *parser) take() efp.Token {
	token := p.peek()
	p.tokens = p.tokens[min(1, len(p.tokens)):]
	return token
}

func (p *parser) expression(level int) *node {
	if level == len(precedence) {
		return p.signed()
	}
	left := p.expression(level + 1)
	for p.peek().TType == efp.TokenTypeOperatorInfix && slices.Contains(precedence[level], p.peek().TValue) {
		operator := p.take().TValue
		left = &node{operator: operator, args: []*node{left, p.expression(level + 1)}}
	}
	return left
}

func (p *parser) signed() *node {
	if p.peek().TValue == "+" && p.peek().TType != efp.TokenTypeOperand { // as in =+A1
		p.take()
	}
	if p.peek().TType == efp.TokenTypeOperatorPrefix && p.peek().TValue == "-" {
		p.take()
		return &node{operator: "-", args: []*node{{constant: number(0)}, p.signed()}}
	}
	n := p.operand()
	for p.peek().TType == efp.TokenTypeOperatorPostfix {
		p.take()
		n = &node{operator: "/", args: []*node{n, {constant: number(100)}}}
	}
	return n
}

func (p *parser) operand() *node {
	token := p.take()
	switch token.TSubType {
	case efp.TokenSubTypeText:
		return &node{constant: text(token.TValue)}
	case efp.TokenSubTypeLogical:
		if token.TType == efp.TokenTypeOperand {
			return &node{constant: truth(token.TValue == "TRUE")}
		}
	case efp.TokenSubTypeNumber:
		v, err := strconv.ParseFloat(token.TValue, 64)
		if err == nil {
			return &node{constant: number(v)}
		}
	case efp.TokenSubTypeRange:
		return &node{reference: token.TValue}
	case efp.TokenSubTypeStart:
		args := p.arguments()
		if token.TType == efp.TokenTypeFunction {
			return &node{function: strings.TrimPrefix(strings.ToUpper(token.TValue), "_XLFN."), args: args}
		}
		if len(args) == 1 {
			return args[0]
		}
	}
	p.failed = true
	return nil
}

// arguments reads up to a closing bracket.
func (p *parser) arguments() (args []*node) {
	if p.peek().TSubType != efp.TokenSubTypeStop {
		args = append(args, p.expression(0))
	}
	for p.peek().TType == efp.TokenTypeArgument {
		p.take()
		args = append(args, p.expression(0))
	}
	closing := p.take()
	p.failed = p.failed || closing.TSubType != efp.TokenSubTypeStop
	return args
}
