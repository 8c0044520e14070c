package embeds

import (
	"slices"
	"strconv"
	"strings"
	"time"
)

// Provider is a site whose videos may be embedded. Its player may run scripts in a sandboxed frame.
type Provider struct {
	// Name is the site's, for the frame's title.
	Name string
	// Origin is that of the player, such as "https://player.vimeo.com". A stored video gets a frame only
	// if its URL has this origin or Player knows it.
	Origin string
	// Player returns the player's URL for that of a video, or false if it is none of this site's.
	// It is given only http and https URLs, and must not block.
	Player func(url string) (player string, ok bool)
}

// YouTube knows watch, youtu.be, shorts, live and embed URLs, and keeps their start time.
func YouTube() Provider {
	return Provider{Name: "YouTube", Origin: "https://www.youtube.com", Player: youTubePlayer}
}

// Vimeo knows the URLs of videos, also in channels, groups and showcases, and those of its player.
// It keeps their start time, and the key of an unlisted video.
func Vimeo() Provider {
	return Provider{Name: "Vimeo", Origin: "https://player.vimeo.com", Player: vimeoPlayer}
}

func youTubePlayer(url string) (string, bool) {
	u, _ := parseURL(url)
	id, host := "", "www.youtube.com"
	switch strings.TrimPrefix(u.host, "www.") {
	case "youtu.be":
		if len(u.path) == 1 {
			id = u.path[0]
		}
	case "youtube-nocookie.com":
		host = "www.youtube-nocookie.com"
		fallthrough
	case "youtube.com", "m.youtube.com", "music.youtube.com":
		if slices.Equal(u.path, []string{"watch"}) {
			id = param(u.query, "v")
		} else if len(u.path) == 2 && slices.Contains([]string{"embed", "shorts", "live", "v"}, u.path[0]) {
			id = u.path[1]
		}
	}
	// The players of playlists and channels have names as long as a video's id.
	if len(id) != 11 || !consistsOf(id, letters+digits+"-_") || id == "videoseries" || id == "live_stream" {
		return "", false
	}
	player := "https://" + host + "/embed/" + id
	if start := startTime(u); start > 0 {
		player += "?start=" + strconv.Itoa(start)
	}
	return player, true
}

func vimeoPlayer(url string) (string, bool) {
	u, _ := parseURL(url)
	id, key := "", param(u.query, "h")
	switch host, path := strings.TrimPrefix(u.host, "www."), u.path; {
	case host == "player.vimeo.com" && len(path) == 2 && path[0] == "video":
		id = path[1]
	case host != "vimeo.com":
	case len(path) == 1:
		id = path[0]
	case len(path) == 2:
		id, key = path[0], path[1]
	case len(path) == 3 && path[0] == "channels":
		id = path[2]
	case len(path) == 4 && slices.Contains([]string{"groups", "album", "showcase"}, path[0]) && strings.HasPrefix(path[2], "video"):
		id = path[3]
	}
	if !consistsOf(id, digits) {
		return "", false
	}
	player := "https://player.vimeo.com/video/" + id
	if consistsOf(key, digits+"abcdef") {
		player += "?h=" + key
	}
	if start := startTime(u); start > 0 {
		player += "#t=" + strconv.Itoa(start) + "s"
	}
	return player, true
}

const (
	digits  = "0123456789"
	letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
)

func consistsOf(s, set string) bool { return s != "" && strings.Trim(s, set) == "" }

// startTime reads "90", "90s" or "1m30s", in seconds. Anything else is the video's start.
func startTime(u address) int {
	for _, text := range [...]string{param(u.query, "t"), param(u.query, "start"), param(u.fragment, "t")} {
		if strings.TrimRight(text, digits) != text {
			text += "s"
		}
		if start, err := time.ParseDuration(text); err == nil && start > 0 {
			return int(start / time.Second)
		}
	}
	return 0
}

// player returns the provider that knows a URL, and its player's URL.
func (o *Options) player(url string) (Provider, string, bool) {
	if _, ok := parseURL(url); !ok {
		return Provider{}, "", false
	}
	for _, p := range o.Providers {
		if p.Player == nil {
			continue
		}
		if player, ok := p.Player(url); ok {
			_, ok = parseURL(player)
			return p, player, ok
		}
	}
	return Provider{}, "", false
}

// storedPlayer also knows a URL by its origin. Any other, which a stored document may hold, gets no frame.
func (o *Options) storedPlayer(url string) (player, site string, ok bool) {
	if provider, player, ok := o.player(url); ok {
		return player, provider.Name, true
	}
	if _, ok := parseURL(url); ok {
		for _, p := range o.Providers {
			if _, valid := parseURL(p.Origin); valid && strings.HasPrefix(url, strings.TrimSuffix(p.Origin, "/")+"/") {
				return url, p.Name, true
			}
		}
	}
	return "", "", false
}
