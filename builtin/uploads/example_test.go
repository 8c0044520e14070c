package uploads_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/shale-editor/shale/builtin/history"
	"github.com/shale-editor/shale/builtin/uploads"
	"github.com/shale-editor/shale/model"
	"github.com/shale-editor/shale/pipeline"
)

func Example() {
	// A real host leaves Transport out, and gives Endpoint and TokenFunc.
	store := func(_ context.Context, req uploads.Request) (string, error) {
		return "/files/" + req.File.Name, nil
	}
	p, err := pipeline.New(pipeline.Options{}, history.New(history.Options{}), uploads.New(uploads.Options{Transport: store}))
	if err != nil {
		log.Fatal(err)
	}
	defer p.Close()
	if err := uploads.Insert(p.Editor(), picture("cat.png", 400, 300)); err != nil {
		log.Fatal(err)
	}
	if err := p.Type("My cat"); err != nil {
		log.Fatal(err)
	}

	ctx, cancel := context.WithTimeout(context.Background(), 30*time.Second)
	defer cancel()
	result := uploads.Save(ctx, p.Editor())
	for _, failed := range result.Failed {
		fmt.Println("not saved:", failed.File.Name, failed.Err)
	}
	fmt.Println(result.Outcome, result.Value)
	// Output:
	// complete [{"type":"image","height":300,"url":"/files/cat.png","width":400,"children":[{"text":""}]},{"type":"paragraph","children":[{"text":"My cat"}]}]
}

func ExampleOptions_image() {
	photos := uploads.New(uploads.Options{
		MaxInitialSize: uploads.Size{Width: 320, Height: 320},
		Image: func(in uploads.Incoming) *model.Node {
			return model.Element("image").With(
				model.Prop("url", in.Key), model.Prop("alt", in.File.Name), model.Prop("originalWidth", in.Original.Width),
				model.Prop("width", in.Initial.Width), model.Prop("height", in.Initial.Height))
		},
		Transport: instantly,
	})
	p, err := pipeline.New(pipeline.Options{}, photos)
	if err != nil {
		log.Fatal(err)
	}
	defer p.Close()
	if err := uploads.Insert(p.Editor(), picture("cat.png", 640, 480)); err != nil {
		log.Fatal(err)
	}
	fmt.Println(uploads.Save(context.Background(), p.Editor()).Value.Child(0).Props())
	// Output:
	// {"alt":"cat.png","height":240,"originalWidth":640,"type":"image","url":"/cat.png","width":320}
}
