package ws

import (
	"mime"
	"net/http"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/ws/contract"
)

var multipartOnly = []string{contract.Multipart}

// covers reports whether a media range such as image/* includes a type. Both are essences.
func covers(mediaRange, media string) bool {
	family, open := strings.CutSuffix(mediaRange, "*")
	return mediaRange == media || open && (family == "*/" || strings.HasPrefix(media, family))
}

func isRange(media string) bool { return strings.Contains(media, "*") }

// lists reports whether a list of media types includes an essence.
func lists(list []string, media string) bool {
	return slices.ContainsFunc(list, func(entry string) bool { return covers(contract.Essence(entry), media) })
}

func mediaOf(bodies []*contract.Value, f contract.Format) []string {
	if len(bodies) > 1 {
		return multipartOnly
	}
	return bodies[0].Media(f)
}

// negotiate chooses the media types of the request's body and of the response's.
func (x *exchange) negotiate(f contract.Format) *refusal {
	if in := x.route.InBodies; len(in) > 0 {
		accepted := mediaOf(in, f)
		switch x.inMedia = contract.Essence(x.header("Content-Type")); {
		case x.inMedia == "":
			x.inMedia = contract.Essence(accepted[0])
		case !lists(accepted, x.inMedia) && (x.request.ContentLength != 0 || !in[0].Optional):
			return refuse(NoMatch, http.StatusUnsupportedMediaType, "the Content-Type must be %s, not %s",
				strings.Join(accepted, " or "), codec.Excerpt(x.inMedia))
		}
	}
	if out := x.route.OutBodies; len(out) > 0 {
		offered := mediaOf(out, f)
		accept := strings.Join(x.request.Header["Accept"], ",")
		if x.outMedia = choose(offered, accept, !out[0].Restricted); x.outMedia == "" {
			return refuse(NoMatch, http.StatusNotAcceptable, "the Accept header must admit %s", strings.Join(offered, " or "))
		}
	}
	return nil
}

// preference is how much a client wants a media type.
type preference struct {
	quality   float64
	precision int // 0 for */*, 1 for text/*, 2 for text/plain
	position  int // in the Accept header
}

func (p preference) beats(other preference) bool {
	if p.quality != other.quality {
		return p.quality > other.quality
	}
	return p.precision > other.precision || p.precision == other.precision && p.position < other.position
}

// choose gives the offer that an Accept header prefers, or "". If defaultWins,
// that is the first one whenever the header admits it at all.
func choose(offered []string, accept string, defaultWins bool) string {
	if accept == "" || accept == contract.AnyMedia || accept == offered[0] {
		return offered[0]
	}
	var best preference
	chosen := ""
	for i, offer := range offered {
		p := rate(contract.Essence(offer), accept)
		if p.quality > 0 && i == 0 && defaultWins {
			return offer
		}
		if p.quality > 0 && p.beats(best) {
			best, chosen = p, offer
		}
	}
	return chosen
}

// rate finds the most precise entry of an Accept header that bears on an offer.
func rate(offer, accept string) preference {
	best, position := preference{precision: -1}, 0
	for entry := range strings.SplitSeq(accept, ",") {
		wanted := contract.Essence(entry)
		if wanted == "*" {
			wanted = contract.AnyMedia
		}
		p := preference{quality: 1, precision: 2 - strings.Count(wanted, "*"), position: position}
		if q, err := strconv.ParseFloat(MediaParameter(entry, "q"), 64); err == nil {
			p.quality = q
		}
		// A refusal of one type does not refuse a whole range.
		if p.precision > best.precision && (covers(wanted, offer) || covers(offer, wanted) && p.quality > 0) {
			best = p
		}
		position++
	}
	return best
}

// MediaParameter gives a parameter of a Content-Type or a Content-Disposition, or "".
func MediaParameter(header, name string) string {
	_, list, found := strings.Cut(header, ";")
	if !found {
		return ""
	}
	if _, parameters, err := mime.ParseMediaType("a/b;" + list); err == nil {
		return parameters[name]
	}
	for entry := range strings.SplitSeq(list, ";") { // Some clients leave out the quotes that a value needs.
		if key, value, _ := strings.Cut(entry, "="); strings.EqualFold(strings.TrimSpace(key), name) {
			return strings.Trim(value, ` "`)
		}
	}
	return ""
}

// FileMedia gives the media type that a file's extension suggests.
func FileMedia(path string) string {
	if media := mime.TypeByExtension(filepath.Ext(path)); media != "" {
		return contract.Essence(media)
	}
	return contract.Binary
}

// DecodeText gives the text of a body, in the charset that its Content-Type names.
func DecodeText(data []byte, contentType string) (string, error) {
	if charset := MediaParameter(contentType, "charset"); charset != "" && !strings.EqualFold(charset, "utf-8") {
		decoded, err := textenc.DecodeData(data, charset)
		return string(decoded), err
	}
	return strings.TrimPrefix(string(data), "\uFEFF"), nil
}

// EncodeText is the inverse of [DecodeText].
func EncodeText(text []byte, contentType string) ([]byte, error) {
	if charset := MediaParameter(contentType, "charset"); charset != "" && !strings.EqualFold(charset, "utf-8") {
		return textenc.EncodeData(text, charset)
	}
	return text, nil
}
