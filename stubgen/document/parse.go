package document

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v4"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

func (f *file) parse(data []byte) error {
	text, err := textenc.Decode(f.name, data, "")
	if numbered, is := errors.AsType[*diag.Error](err); is {
		return &Problem{numbered.Pos.String(), "the text is not valid UTF-8; save the document in that encoding"}
	} else if err != nil {
		return &Problem{f.name, err.Error()}
	}
	f.root = &Node{document: f}
	if !strings.HasPrefix(strings.TrimSpace(text), "{") {
		return f.parseYAML(text)
	}
	s := jsonscan.New(text)
	if err = f.root.readJSON(&s); err == nil && s.End() != nil {
		// A text that starts with a brace and then a bare word is YAML in flow style.
		if f.root = (&Node{document: f}); flowStyle.MatchString(text) {
			return f.parseYAML(text)
		}
		return &Problem{f.name, diag.From(s.Err()).Summary()}
	}
	return err
}

var flowStyle = regexp.MustCompile(`^\s*\{\s*[A-Za-z']`)

func repeated(member *Node) error {
	return &Problem{member.Place(), "this name is given twice in one object"}
}

func (n *Node) readJSON(s *jsonscan.Scanner) error {
	switch s.Peek() {
	case '{':
		n.kind = Object
		for more := s.Open('}'); more; more = s.More('}') {
			member := n.child(s.Key())
			if err := member.readJSON(s); err != nil {
				return err
			}
			if !n.put(member.key, member) && s.Err() == nil {
				return repeated(member)
			}
		}
	case '[':
		n.kind = Array
		for more := s.Open(']'); more; more = s.More(']') {
			item := n.nextItem()
			n.items = append(n.items, item)
			if err := item.readJSON(s); err != nil {
				return err
			}
		}
	case '"':
		n.kind = String
		n.text, _ = s.Text()
	default:
		switch word := s.Word(); word {
		case "null":
		case "true", "false":
			n.kind, n.text = Boolean, word
		default:
			n.kind, n.text = Number, word
		}
	}
	return nil
}

func (f *file) parseYAML(text string) error {
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var tree, second yaml.Node
	switch err := decoder.Decode(&tree); {
	case errors.Is(err, io.EOF):
		return &Problem{f.name, "the document is empty"}
	case err != nil:
		return &Problem{f.name, err.Error()}
	case decoder.Decode(&second) == nil && len(second.Content) > 0 && second.Content[0].ShortTag() != "!!null":
		return &Problem{fmt.Sprintf("%s:%d", f.name, second.Line), "a second YAML document starts here"}
	case len(tree.Content) == 0:
		return nil
	}
	_, err := anchors{}.read(f.root, tree.Content[0])
	return err
}

// anchors holds the nodes that are complete and may be repeated. An alias shares
// its node, so a small text cannot expand.
type anchors map[*yaml.Node]*Node

// read fills n, and gives it or the node that stands in its place.
func (a anchors) read(n *Node, y *yaml.Node) (_ *Node, err error) {
	switch y.Kind {
	case yaml.AliasNode:
		if a[y.Alias] == nil {
			return nil, &Problem{n.Place(), "this alias stands inside what it repeats; use $ref"}
		}
		return a[y.Alias], nil
	case yaml.MappingNode:
		err = a.mapping(n, y)
	case yaml.SequenceNode:
		n.kind = Array
		for _, content := range y.Content {
			item, err := a.read(n.nextItem(), content)
			if err != nil {
				return nil, err
			}
			n.items = append(n.items, item)
		}
	default:
		switch n.text = y.Value; y.ShortTag() {
		case "!!null":
			n.text = ""
		case "!!bool":
			n.kind, n.text = Boolean, strings.ToLower(y.Value)
		case "!!int", "!!float":
			n.kind = Number
		default:
			n.kind = String
		}
	}
	if y.Anchor != "" {
		a[y] = n
	}
	return n, err
}

func (a anchors) mapping(n *Node, y *yaml.Node) error {
	n.kind = Object
	var merged []*Node
	for i := 0; i+1 < len(y.Content); i += 2 {
		key := y.Content[i]
		if key.Kind == yaml.AliasNode {
			key = key.Alias
		}
		member, err := a.read(n.child(key.Value), y.Content[i+1])
		switch {
		case err != nil:
			return err
		case key.ShortTag() == "!!merge":
			merged = append(append(merged, member), member.Items()...)
		case !n.put(key.Value, member):
			return repeated(n.child(key.Value))
		}
	}
	for _, source := range merged {
		for name, member := range source.Members() {
			n.put(name, member)
		}
	}
	return nil
}
