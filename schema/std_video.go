package schema

import (
	"slices"
	"strings"

	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/view"
)

// VideoType is the type of a [Video].
const VideoType = "video"

// playerSandbox lets a player's link to its site open outside the sandbox, as the site refuses to load in one.
const playerSandbox = "allow-scripts allow-same-origin allow-presentation allow-popups allow-popups-to-escape-sandbox"

// Video declares a void block whose "url" is that of a player. It may have an "align".
//
// A frame may run scripts, so a video gets one only if player knows its URL, and returns the URL to show
// and the site's name. Any other video is a link. With a nil player, those of YouTube and Vimeo are known.
func Video(player func(url string) (src, site string, ok bool)) Element {
	if player == nil {
		player = usualPlayer
	}
	draw := func(look Look, drawFrame func(src, site string) *view.Node) *view.Node {
		url := look.Node.Prop("url").Text()
		src, site, ok := player(url)
		switch {
		case url == "":
			return view.El("a", view.Text("Video"))
		case !ok:
			return view.El("a", view.Attr("href", url), view.Attr("rel", "noopener noreferrer"), view.Attr("data-video", ""), view.Text(url))
		}
		frame := drawFrame(src, site)
		if src != url {
			frame = frame.With(view.Attr("data-video", url))
		}
		if look.Editable && !look.Selected { // the first click selects the video, and the next reaches its player
			frame = frame.With(view.Style("pointer-events", "none"))
		}
		return frame
	}
	return Element{
		Type: VideoType, Void: true, Props: []Prop{{Name: "url", Type: LinkURL, Required: true, Aliases: []string{"src"}}, Align().Prop},
		Render: func(look Look) *view.Node {
			return view.El("figure", view.Class("shale-video"), draw(look, playerFrame))
		},
		ToHTML:     func(n *model.Node, _ *view.Node) *view.Node { return view.El("p", draw(Look{Node: n}, plainFrame)) },
		FromHTML:   readVideo,
		Substitute: func(n *model.Node) []*model.Node { return asLink(n, "") },
		FromStored: readStoredVideo,
	}
}

func playerFrame(src, site string) *view.Node {
	return view.El("iframe", view.Attr("src", src), view.Attr("title", strings.TrimSpace(site+" video")), view.Attr("data-video", ""),
		view.Attr("sandbox", playerSandbox),
		view.Attr("allow", "fullscreen; picture-in-picture; encrypted-media"),
		view.Attr("referrerpolicy", "strict-origin-when-cross-origin"), view.Attr("loading", "lazy"),
		view.Style("width", "100%"), view.Style("aspect-ratio", "16/9"), view.Style("border", "0"))
}

// plainFrame leaves the look to the page that the export goes into.
func plainFrame(src, _ string) *view.Node {
	return view.El("iframe", view.Attr("src", src), view.Attr("title", "Video"), view.Attr("data-video", ""),
		view.Attr("sandbox", playerSandbox), view.Attr("allowfullscreen", ""))
}

func usualPlayer(url string) (src, site string, ok bool) {
	switch origin, _ := strings.CutPrefix(url, "https://"); {
	case origin == url:
	case startsAt(origin, "youtube.com/embed/", "youtube-nocookie.com/embed/"):
		return url, "YouTube", true
	case startsAt(origin, "player.vimeo.com/video/"):
		return url, "Vimeo", true
	}
	return "", "", false
}

// startsAt takes a URL without its scheme.
func startsAt(place string, starts ...string) bool {
	return slices.ContainsFunc(starts, func(start string) bool { return strings.HasPrefix(strings.TrimPrefix(place, "www."), start) })
}

func readVideo(tag Tag) (model.Props, bool) {
	switch name := tag.Name(); {
	case name == "a" && hasAttr(tag, "data-video"):
		url := cleanURL(attr(tag, "href"))
		return withText(model.Props{}, "url", url), cleanURL(tag.Text()) == url // other text would be lost
	case name != "iframe":
		return model.Props{}, false
	}
	url := cleanURL(attr(tag, "data-video"))
	if !strings.Contains(url, "//") { // other pages keep an id there
		url = cleanURL(attr(tag, "src"))
	}
	_, place, _ := strings.Cut(url, "//")
	isPlayer := startsAt(place, "youtube.com/embed/", "youtube-nocookie.com/embed/", "player.vimeo.com/video/", "loom.com/embed/", "dailymotion.com/embed/")
	return withText(model.Props{}, "url", url), isPlayer || hasAttr(tag, "data-video")
}

func readStoredVideo(n *model.Node) (model.Props, bool) {
	props := n.Props()
	if !isStoredAs(n, VideoType, "mediaembed") {
		return props, false
	}
	key := "url"
	if !props.Get(key).Truthy() {
		key = "src"
	}
	return withText(props, key, playerURL(props.Get(key).Text())), true
}

// playerURL returns the player for the page of a YouTube or Vimeo video, and "" for any other URL.
func playerURL(url string) string {
	_, place, _ := strings.Cut(url, "//")
	for _, site := range [][2]string{
		{"youtube.com/watch?v=", "https://www.youtube.com/embed/"},
		{"youtu.be/", "https://www.youtube.com/embed/"},
		{"vimeo.com/", "https://player.vimeo.com/video/"},
	} {
		if id, ok := strings.CutPrefix(strings.TrimPrefix(place, "www."), site[0]); ok && id != "" && !strings.Contains(id, "/") {
			if end := strings.IndexAny(id, "?&#"); end >= 0 {
				id = id[:end]
			}
			return site[1] + id
		}
	}
	return ""
}
